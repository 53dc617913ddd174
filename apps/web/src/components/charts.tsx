import type { CampaignStatus } from "@bafsa/queue";
import type { ChartData } from "@bafsa/report";
import { FIGURES } from "@bafsa/report/charts/catalogue";
import { drawFigure } from "@bafsa/report/charts/draw/figure";
import type { Figure } from "@bafsa/report/charts/schema";
import type { Tip } from "@bafsa/report/drawing/shapes";
import { svgOf } from "@bafsa/report/drawing/svg";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { query } from "../api.ts";
import { useLive } from "../live.ts";
import { Action, Loaded, Notes, Panel } from "./basics.tsx";
import { cadence } from "./campaign-status.tsx";

/** Type that suits paper is too small on a screen. */
const PIXELS_A_POINT = 1.65;
const LEAST_WIDTH = 170;

function save(name: string, svg: string): void {
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function covers({ points: [[left, top], , [right, bottom]] }: Tip, [x, y]: number[]): boolean {
  return x >= left && x < right && y >= top && y < bottom;
}

/** One figure at the width that it is given, with the values under the pointer. */
export function Chart({
  figure,
  about = FIGURES[figure.kind],
}: {
  figure: Figure;
  about?: { title: string; caption: string };
}): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const picture = useRef<HTMLDivElement>(null);
  const [pixels, setPixels] = useState(0);
  const [pointer, setPointer] = useState<number[] | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setPixels(Math.floor(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  const drawing = useMemo(() => drawFigure(figure, Math.max(LEAST_WIDTH, pixels / PIXELS_A_POINT)), [figure, pixels]);
  useEffect(() => {
    const svg = svgOf({ ...drawing, shapes: drawing.shapes.filter(({ type }) => type !== "tip") });
    picture.current?.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  }, [drawing]);

  function follow({ clientX, clientY }: PointerEvent): void {
    const corner = frame.current?.getBoundingClientRect();
    if (corner) setPointer([clientX - corner.left, clientY - corner.top]);
  }
  const scale = pixels / drawing.width;
  const place = pointer?.map((length) => length / scale);
  const tip = place && drawing.shapes.find((shape): shape is Tip => shape.type === "tip" && covers(shape, place));
  const [[left, top], , [right, bottom]] = tip?.points.map((point) => point.map((length) => length * scale)) ?? [
    [],
    [],
    [],
  ];
  const { title, caption } = about;
  return (
    <figure>
      <figcaption>
        <b>{title}</b> <Action plain label="Save as SVG" act={() => save(figure.kind, svgOf(drawing))} />
        <p class="soft">{caption}</p>
      </figcaption>
      <div
        ref={frame}
        class="chart"
        onPointerMove={follow}
        onPointerDown={follow}
        onPointerLeave={() => setPointer(null)}
      >
        <div ref={picture} />
        {tip && pointer && (
          <>
            <div
              class="pointed"
              style={{ left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` }}
            />
            <div
              role="tooltip"
              style={{
                top: `${pointer[1] + 14}px`,
                ...(pointer[0] < pixels / 2
                  ? { left: `${pointer[0] + 14}px` }
                  : { right: `${pixels - pointer[0] + 14}px` }),
              }}
            >
              {tip.text}
            </div>
          </>
        )}
      </div>
    </figure>
  );
}

/** Shown only once the tables are, since its data takes the server longest. */
export function Charts({ status, instance }: { status: CampaignStatus; instance?: string }): VNode {
  const live = useLive<ChartData>(`/campaigns/${status.id}/charts${query({ instance })}`, ...cadence(status, 3000));
  return (
    <Panel title="Figures">
      <Loaded live={live}>
        {({ figures }) => (
          <>
            <Notes
              notes={
                figures.length > 0
                  ? []
                  : ["Figures appear once an instance has runs of every configuration, and a solution."]
              }
            />
            <div class="charts">
              {figures.map((figure) => (
                <Chart key={figure.kind} figure={figure} />
              ))}
            </div>
          </>
        )}
      </Loaded>
    </Panel>
  );
}
