import { FIGURES } from "../../charts/catalogue.ts";
import { chartData } from "../../charts/data/page.ts";
import { drawFigure } from "../../charts/draw/figure.ts";
import { comparisonOf } from "../../compare/campaigns.ts";
import { svgOf } from "../../drawing/svg.ts";
import { type Report, readSample } from "../../statistics/report.ts";
import { html, type Markup, serialised } from "./markup.ts";

const WIDTH = 370;

export async function chartSection(report: Report): Promise<Markup> {
  const { figures } = await chartData(
    { manifest: report.manifest, row: (cell) => report.rows[cell], read: (choice) => readSample(report, choice) },
    (metric) => comparisonOf(report, { metric }),
  );
  const charts = figures.map((figure) => {
    const { title, caption } = FIGURES[figure.kind];
    const svg = svgOf(drawFigure(figure, WIDTH));
    const file = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
    return html`<figure><figcaption><b>${title}</b> <a download="${figure.kind}.svg" href="${file}">Save as SVG</a>
<br><span class="soft">${caption}</span></figcaption>${serialised(svg)}</figure>`;
  });
  return html`${charts.length > 0 && html`<h2>Figures</h2><div class="charts">${charts}</div>`}`;
}
