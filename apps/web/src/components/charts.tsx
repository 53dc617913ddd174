import type { CampaignStatus } from "@bafsa/queue";
import type { ChartData } from "@bafsa/report";
import { CHARTS } from "@bafsa/report/charts/catalogue";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { query } from "../api.ts";
import { useLive } from "../live.ts";
import { Action, Loaded, Notes, Panel } from "./basics.tsx";
import { cadence } from "./campaign-status.tsx";

function save(name: string, svg: Element): void {
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function Chart({ chart: { id, title, caption }, data }: { chart: (typeof CHARTS)[number]; data: ChartData }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    // The chart library is most of the dashboard's code, and the tables need not wait for it.
    void import("@bafsa/report/charts/draw").then(({ drawChart }) =>
      frame.current?.replaceChildren(drawChart(id, data, width, document) ?? ""),
    );
  }, [id, data, width]);
  return (
    <figure>
      <figcaption>
        <b>{title}</b>{" "}
        <Action
          plain
          label="Save as SVG"
          act={() => frame.current?.firstElementChild && save(id, frame.current.firstElementChild)}
        />
        <p class="soft">{caption}</p>
      </figcaption>
      <div ref={frame} role="img" aria-label={title} />
    </figure>
  );
}

/** Shown only once the tables are, since its data takes the server longest. */
export function Charts({ status, instance }: { status: CampaignStatus; instance?: string }): VNode {
  const live = useLive<ChartData>(`/campaigns/${status.id}/charts${query({ instance })}`, ...cadence(status, 3000));
  return (
    <Panel title="Charts">
      <Loaded live={live}>
        {(data) => (
          <>
            <Notes notes={data.ecdf.length > 0 ? data.notes : ["Charts appear with the first runs."]} />
            <div class="charts">
              {CHARTS.filter(({ id }) => data[id].length > 0).map((chart) => (
                <Chart key={chart.id} chart={chart} data={data} />
              ))}
            </div>
          </>
        )}
      </Loaded>
    </Panel>
  );
}
