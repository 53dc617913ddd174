import { type Canvas, LEADING, TYPE } from "./canvas.ts";

/** `at` places a value, from 0 at the axis's start to 1 at its end. A tick with empty text is a minor one. */
export interface Axis {
  at: (value: number) => number;
  ticks: { value: number; text: string }[];
}

export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Kept for the next number, since making it takes far longer than using it. */
let numberFormat: Intl.NumberFormat | undefined;

export function showNumber(value: number, digits = 3): string {
  numberFormat ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 12 });
  return numberFormat.format(Number(value.toPrecision(digits)));
}

function showPower(exponent: number): string {
  const raised = [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻");
  return `10${raised.join("")}`;
}

function wholeNumbers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export const PERCENT_AXIS: Axis = {
  at: (value) => value / 100,
  ticks: [0, 25, 50, 75, 100].map((value) => ({ value, text: String(value) })),
};

/** From rank 1 to a round rank at or after `last`. */
export function rankAxis(last: number, total: number): Axis {
  const step =
    [1, 2, 5]
      .flatMap((digit) => wholeNumbers(0, 6).map((power) => digit * 10 ** power))
      .sort((a, b) => a - b)
      .find((size) => last / size <= 6) ?? last;
  const end = Math.max(2, Math.min(total, Math.ceil(last / step) * step));
  const values = new Set([1, ...wholeNumbers(1, Math.floor(end / step)).map((count) => count * step)]);
  return {
    at: (value) => (value - 1) / (end - 1),
    ticks: [...values].map((value) => ({ value, text: String(value) })),
  };
}

/** Linear, between round numbers around the values. */
export function valueAxis(values: number[]): Axis {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const span = Math.max(most - least, Math.abs(most) / 1e6) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * ([1, 2, 5].find((digit) => span / (digit * power) <= 5) ?? 10);
  const first = Math.floor(least / step);
  const last = Math.max(first + 1, Math.ceil(most / step));
  const ticks = wholeNumbers(first, last).map((count) => ({ value: count * step, text: showNumber(count * step, 12) }));
  return { at: (value) => (value / step - first) / (last - first), ticks };
}

export function logAxis([least, most]: [number, number]): Axis {
  const decades = Math.log10(most / least);
  const named = decades > 2.2 ? [1] : decades > 0.8 ? [1, 2, 5] : wholeNumbers(1, 9);
  const powers = decades > 2.2 && (least < 1e-3 || most >= 1e5);
  const ticks = wholeNumbers(Math.floor(Math.log10(least)), Math.floor(Math.log10(most))).flatMap((exponent) =>
    wholeNumbers(1, decades > 8 ? 1 : 9).map((digit) => {
      const value = Number(`${digit}e${exponent}`);
      return { value, text: named.includes(digit) ? (powers ? showPower(exponent) : showNumber(value)) : "" };
    }),
  );
  return {
    at: (value) => Math.log10(value / least) / decades,
    ticks: ticks.filter(({ value }) => value >= least && value <= most),
  };
}

/** Logarithmic over the decades that hold the gaps. Only if a gap is zero, or nearly, does it go on linearly to zero. */
export function gapAxis(gaps: number[]): Axis {
  const positive = gaps.filter((gap) => gap > 0);
  const high = Math.ceil(Math.log10(positive.length > 0 ? Math.max(...positive) : 1));
  const low = Math.max(high - 7, Math.min(high - 1, Math.floor(Math.log10(Math.min(...positive, 10 ** high)))));
  const ticks = wholeNumbers(low, high).map((power) => ({
    value: 10 ** power,
    text: low < -3 ? showPower(power) : showNumber(10 ** power),
  }));
  if (gaps.every((gap) => gap >= 10 ** low)) return { at: (gap) => (Math.log10(gap) - low) / (high - low), ticks };
  const at = (gap: number): number =>
    (gap < 10 ** low ? gap / 10 ** low : 1 + Math.log10(gap) - low) / (high - low + 1);
  return { at, ticks: [{ value: 0, text: "0" }, ...ticks] };
}

/** Draws the axis under the frame, with its grid and title. A number that would touch another or the edge is left out. */
export function drawXAxis(canvas: Canvas, { left, right, top, bottom }: Frame, axis: Axis, title: string): void {
  let taken = canvas.left - 3;
  for (const { value, text } of axis.ticks) {
    const x = left + axis.at(value) * (right - left);
    canvas.line([
      [x, bottom],
      [x, bottom + (text ? 3 : 1.5)],
    ]);
    if (!text) continue;
    canvas.gridLine([
      [x, top],
      [x, bottom],
    ]);
    const half = canvas.widthOf([text]) / 2;
    if (x - half < taken + 3 || x + half > canvas.right) continue;
    canvas.text([text], x, bottom + 8.5, { anchor: "middle" });
    taken = x + half;
  }
  canvas.line([
    [left, bottom],
    [right, bottom],
  ]);
  canvas.y = bottom + 5 + TYPE.label * LEADING;
  canvas.paragraph(title, TYPE.title, (left + right) / 2);
}
