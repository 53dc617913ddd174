import type { Point } from "../../drawing/shapes.ts";
import type { Curves } from "../schema.ts";
import { drawXAxis, type Frame, gapAxis, logAxis, PERCENT_AXIS, showNumber, valueAxis } from "./axes.ts";
import { type Canvas, TYPE } from "./canvas.ts";
import { colourOf, drawCurve, drawMarker } from "./styles.ts";

const KEY_WIDTH = 22;
const MARKER_SPACING = 55;
const TIPS = 40;
/** Keeps a curve at 0 off the axis. */
const INSET = 4;

/** The corners of a staircase through these points, which goes on to `end`. */
function staircase(points: Point[], end: number): Point[] {
  const changes = points.filter(([, y], index) => y !== points[index - 1]?.[1]);
  return changes.flatMap(([x, y], index): Point[] => [
    [x, y],
    [changes[index + 1]?.[0] ?? end, y],
  ]);
}

function valueAt(steps: Point[], x: number): number {
  return steps.findLast(([from]) => from <= x)?.[1] ?? 0;
}

function drawTips(
  canvas: Canvas,
  { xLabel, xRange: [least, most], yLabel, yScale, curves }: Curves,
  frame: Frame,
): void {
  const width = (frame.right - frame.left) / TIPS;
  const show = (y: number): string => (yScale === "value" ? showNumber(y, 15) : `${showNumber(y)}%`);
  for (let slice = 0; slice <= TIPS; slice++) {
    const x = slice === TIPS ? most : least * (most / least) ** (slice / TIPS);
    const values = curves.map(({ label, steps }) => `${label}: ${show(valueAt(steps, x))}`);
    const heading = `${xLabel} ${showNumber(x)}: ${yLabel.replace(" (%)", "")}`;
    canvas.tip(frame.left + (slice - 0.5) * width, frame.top, width, frame.bottom - frame.top, [heading, ...values]);
  }
}

export function drawCurves(canvas: Canvas, content: Curves): void {
  const { curves, xRange } = content;
  canvas.legend(
    curves.map(({ label }) => label),
    KEY_WIDTH,
    (index, x, y) => {
      drawCurve(canvas, index, [
        [x, y],
        [x + KEY_WIDTH, y],
      ]);
      drawMarker(canvas, index, [x + KEY_WIDTH / 2, y]);
    },
  );
  const heights = curves.flatMap(({ steps, band }) => [
    ...steps.map(([, y]) => y),
    ...band.flatMap(([, ...edges]) => edges),
  ]);
  const [xAxis, yAxis] = [
    logAxis(xRange),
    content.yScale === "share" ? PERCENT_AXIS : { gap: gapAxis, value: valueAxis }[content.yScale](heights),
  ];
  const left = canvas.left + TYPE.title + 9 + canvas.widthOf(yAxis.ticks.map(({ text }) => text));
  const height = Math.max(112, Math.min(175, 0.5 * canvas.right));
  const frame = { left, right: canvas.right - 7, top: canvas.y + 2, bottom: canvas.y + 2 + height };
  const across = (share: number): number => left + share * (frame.right - left);
  const up = (y: number): number => frame.bottom - INSET - yAxis.at(y) * (height - INSET);
  const place = ([x, y]: Point): Point => [across(xAxis.at(x)), up(y)];

  for (const { value, text } of yAxis.ticks) {
    canvas.gridLine([
      [left, up(value)],
      [frame.right, up(value)],
    ]);
    canvas.line([
      [left - 3, up(value)],
      [left, up(value)],
    ]);
    canvas.text([text], left - 4.5, up(value), { anchor: "end" });
  }
  canvas.line([
    [left, frame.top],
    [left, frame.bottom],
  ]);
  canvas.text([content.yLabel], canvas.left + TYPE.title / 2, frame.top + height / 2, {
    size: TYPE.title,
    anchor: "middle",
    upright: true,
  });
  drawXAxis(canvas, frame, xAxis, content.xLabel);

  for (const [index, { band }] of curves.entries()) {
    if (band.length === 0) continue;
    const [low, high] = [1, 2].map((edge) =>
      staircase(
        band.map((point) => [point[0], point[edge]]),
        xRange[1],
      ),
    );
    canvas.path([...low, ...high.reverse()].map(place), { fill: colourOf(index), opacity: 0.14 });
  }
  for (const [index, { steps }] of [...curves.entries()].reverse()) {
    const whole: Point[] = steps[0]?.[0] === xRange[0] ? steps : [[xRange[0], 0], ...steps];
    drawCurve(canvas, index, staircase(whole, xRange[1]).map(place));
  }
  // Each curve's markers have their own places, so that curves which coincide can all be seen.
  const markers = Math.max(2, Math.round((frame.right - left) / Math.max(MARKER_SPACING, 8 * curves.length)));
  for (const [index, { steps }] of curves.entries()) {
    for (let marker = 0; marker < markers; marker++) {
      const share = (marker + (index + 0.5) / curves.length) / markers;
      drawMarker(canvas, index, [across(share), up(valueAt(steps, xRange[0] * (xRange[1] / xRange[0]) ** share))]);
    }
  }
  drawTips(canvas, content, frame);
}
