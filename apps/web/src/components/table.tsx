import { showWhole } from "@bafsa/report/formats/display";
import type { ComponentChildren, VNode } from "preact";
import { countParam, param, setParams } from "../location.ts";

export interface TableColumn<Row> {
  heading: string;
  meaning?: string;
  isText?: boolean;
  /** What the server sorts by when the heading is chosen. */
  field?: string;
  show(row: Row): ComponentChildren;
}

export function text<Row>(heading: string, show: (row: Row) => ComponentChildren): TableColumn<Row> {
  return { heading, isText: true, show };
}

function Heading<Row>({
  column: { heading, meaning, isText, field },
  sortable,
}: {
  column: TableColumn<Row>;
  sortable?: boolean;
}): VNode {
  const active = sortable && field === param("sort");
  const descending = active && param("order") === "desc";
  const sort = (): void => setParams({ sort: field ?? "", order: active && !descending ? "desc" : "", from: 0 });
  return (
    <th
      scope="col"
      class={isText ? "text" : ""}
      title={meaning}
      aria-sort={active ? (descending ? "descending" : "ascending") : undefined}
    >
      {sortable && field ? (
        <button type="button" class="plain" onClick={sort}>
          {heading}
          {active && (descending ? " ↓" : " ↑")}
        </button>
      ) : (
        heading
      )}
    </th>
  );
}

interface TableProps<Row> {
  rows: Row[];
  columns: TableColumn<Row>[];
  empty?: ComponentChildren;
  sortable?: boolean;
}

export function Table<Row>({ rows, columns, empty, sortable }: TableProps<Row>): VNode {
  if (rows.length === 0) return <p class="soft">{empty}</p>;
  const cell = (row: Row, { heading, isText, show }: TableColumn<Row>): VNode => {
    const content = show(row) ?? "";
    return (
      <td key={heading} class={isText ? "text" : ""}>
        {content === "" ? "–" : content}
      </td>
    );
  };
  return (
    <div class="scroll">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading key={column.heading} column={column} sortable={sortable} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>{columns.map((column) => cell(row, column))}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The same meanings show under the pointer, which a touch screen lacks. */
export function Legend<Row>({ columns }: { columns: TableColumn<Row>[] }): VNode {
  return (
    <details>
      <summary class="link">What the columns mean</summary>
      {columns
        .filter(({ meaning }) => meaning)
        .map(({ heading, meaning }) => (
          <p key={heading}>
            <b>{heading}</b> <span class="soft">{meaning}</span>
          </p>
        ))}
    </details>
  );
}

/** `name` is the field of the link that holds the offset. */
export function Pager({ name = "from", size, total }: { name?: string; size: number; total: number }): VNode | null {
  const from = countParam(name);
  if (total <= size && from === 0) return null;
  return (
    <div class="row">
      <button type="button" disabled={from === 0} onClick={() => setParams({ [name]: Math.max(0, from - size) })}>
        Previous
      </button>
      <button type="button" disabled={from + size >= total} onClick={() => setParams({ [name]: from + size })}>
        Next
      </button>
      <span class="soft">
        {showWhole(from + 1)} to {showWhole(Math.min(total, from + size))} of {showWhole(total)}
      </span>
    </div>
  );
}
