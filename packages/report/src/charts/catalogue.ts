export const FIGURE_KINDS = [
  "convergence",
  "time-to-target",
  "profile",
  "ranks",
  "heatmap",
  "gaps",
  "success",
] as const;
/** The kinds of figure that can be drawn. */
export type FigureKind = (typeof FIGURE_KINDS)[number];

export const FIGURES: Record<FigureKind, { title: string; caption: string }> = {
  convergence: { title: "Convergence", caption: "How the median gap to the target falls as the runs go on." },
  "time-to-target": { title: "Time to target", caption: "The share of runs that reach the target within a budget." },
  profile: { title: "Performance profile", caption: "The share of instances solved within a factor of the fastest." },
  ranks: { title: "Mean ranks", caption: "The configurations in the order of their mean ranks." },
  heatmap: { title: "Parameter heatmap", caption: "How good each pair of values of two parameters is." },
  gaps: { title: "Final gaps", caption: "The share of runs that end in each band of gaps." },
  success: { title: "Success rates", caption: "The share of runs that reach the target, with its 95% interval." },
};

/** The most configurations that a figure of curves can tell apart. */
export const MOST_CURVES = 12;

/** Each band of final gaps, with its upper end in percent. */
export const GAP_BANDS: [label: string, most: number][] = [
  ["no gap", 0],
  ["to 0.01%", 0.01],
  ["to 0.1%", 0.1],
  ["to 1%", 1],
  ["to 10%", 10],
  ["over 10%", Infinity],
];
