import type { Explanation, NearMiss } from "@bafsa/library/solving/explain";
import { type Column, textColumn } from "@bafsa/report/formats/columns";
import { showValue } from "@bafsa/report/formats/display";
import { textTable } from "@bafsa/report/formats/table";

type Label = (item: number) => string;

function numberColumn<Row>(heading: string, number: (row: Row) => number | null): Column<Row> {
  return { heading, show: (row) => showValue(number(row)) };
}

function obstacles({ gain, lacking, conflicts, overCount }: NearMiss, label: Label): string {
  const found = [
    conflicts.length > 0 && `conflicts with ${conflicts.map(label).join(", ")}`,
    lacking > 0 && `needs ${showValue(lacking)} more capacity`,
    overCount && "would be one item too many",
    gain <= 0 && "earns nothing",
  ];
  return found.filter(Boolean).join("; ") || "nothing: adding it is a gain";
}

function moveText({ bestMove }: NearMiss, label: Label): string {
  if (!bestMove) return "no single swap";
  return bestMove.replaces === null ? "add it" : `in place of ${label(bestMove.replaces)}`;
}

function section<Row>(title: string, rows: Row[], columns: Column<Row>[]): string[] {
  return rows.length > 0 ? [`${title}\n${textTable(rows, columns)}`] : [];
}

export function explanationText({ items, pairs, missed }: Explanation, names?: string[]): string {
  const label: Label = (item) => names?.[item] ?? String(item);
  return [
    ...section(
      "Chosen items. A contribution is the item's own profit and half of its pair profits; they add up to the value.",
      items,
      [
        textColumn("item", ({ item }) => label(item)),
        numberColumn("weight", ({ weight }) => weight),
        numberColumn("own profit", ({ own }) => own),
        numberColumn("pair profits", (row) => row.pairs),
        numberColumn("contribution", ({ contribution }) => contribution),
      ],
    ),
    ...section("The strongest chosen pairs.", pairs, [
      textColumn("pair", (pair) => pair.items.map(label).join(" + ")),
      numberColumn("profit", ({ profit }) => profit),
    ]),
    ...section("Just missed the cut. The gain is what an item would earn beside the chosen ones.", missed, [
      textColumn("item", ({ item }) => label(item)),
      numberColumn("weight", ({ weight }) => weight),
      numberColumn("gain", ({ gain }) => gain),
      textColumn("what keeps it out", (row) => obstacles(row, label)),
      textColumn("best way in", (row) => moveText(row, label)),
      numberColumn("change in value", ({ bestMove }) => bestMove?.change ?? null),
    ]),
  ].join("\n\n");
}
