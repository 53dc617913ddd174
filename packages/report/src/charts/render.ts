import { parseHTML } from "linkedom/worker";
import { CHARTS } from "./catalogue.ts";
import { drawChart } from "./draw.ts";
import type { ChartData } from "./schema.ts";

const WIDTH = 560;

/** Each chart that has something to show, as the text of an SVG file. */
export function renderCharts(data: ChartData): { id: string; title: string; caption: string; svg: string }[] {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  return CHARTS.flatMap((chart) => {
    const svg = drawChart(chart.id, data, WIDTH, document);
    return svg ? { ...chart, svg: svg.outerHTML } : [];
  });
}
