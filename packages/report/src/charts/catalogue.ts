export const CHARTS = [
  {
    id: "convergence",
    title: "Convergence",
    caption: "The median gap of the best value so far, in its quartile band.",
  },
  { id: "ecdf", title: "Runtime ECDF", caption: "The share of runs that have closed the gap within a budget." },
  { id: "gaps", title: "Final gaps", caption: "The share of runs that end in each band of gaps." },
  {
    id: "success",
    title: "Success rates",
    caption: "The share of runs that reach the target, with its 95% Wilson interval.",
  },
] as const;

export type ChartId = (typeof CHARTS)[number]["id"];

/** Each band of final gaps, with its upper end in percent. */
export const GAP_BANDS: [label: string, most: number][] = [
  ["no gap", 0],
  ["to 0.01%", 0.01],
  ["to 0.1%", 0.1],
  ["to 1%", 1],
  ["to 10%", 10],
  ["over 10%", Infinity],
];
