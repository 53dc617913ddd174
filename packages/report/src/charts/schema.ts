import * as z from "zod";
import { FIGURE_KINDS } from "./catalogue.ts";

const label = z.string().describe("A short name");

const curvesSchema = z.object({
  type: z.literal("curves"),
  xLabel: z.string(),
  xRange: z.tuple([z.number(), z.number()]).describe("The ends of the x axis, which is logarithmic"),
  yLabel: z.string(),
  yScale: z.enum(["gap", "share", "value"]).describe("Gaps and shares are in percent"),
  curves: z.array(
    z.object({
      label,
      steps: z.array(z.tuple([z.number(), z.number()])).describe("Each x at which y changes, with the new y"),
      band: z.array(z.tuple([z.number(), z.number(), z.number()])).describe("Each x with its quartiles; may be empty"),
    }),
  ),
});
export type Curves = z.infer<typeof curvesSchema>;

const ranksSchema = z.object({
  type: z.literal("ranks"),
  xLabel: z.string(),
  total: z.int().describe("How many configurations were ranked"),
  rows: z.array(z.object({ label, meanRank: z.number() })),
  groups: z.array(z.tuple([z.int(), z.int()])).describe("The first and last place of each group, from 0"),
});
export type Ranks = z.infer<typeof ranksSchema>;

const axis = z.object({ name: z.string(), values: z.array(z.string()) });
const heatmapSchema = z.object({
  type: z.literal("heatmap"),
  x: axis,
  y: axis,
  quantity: z.string(),
  better: z.enum(["lower", "higher"]),
  cells: z.array(z.array(z.number().nullable())).describe("A row for each value of y; null where nothing was run"),
});
export type Heatmap = z.infer<typeof heatmapSchema>;

const bandsSchema = z.object({
  type: z.literal("bands"),
  rows: z.array(z.object({ label, runs: z.array(z.int()).describe("In each band of gaps"), failed: z.int() })),
});
export type Bands = z.infer<typeof bandsSchema>;

const ratesSchema = z.object({
  type: z.literal("rates"),
  rows: z.array(z.object({ label, heading: z.string().nullable(), hits: z.int(), runs: z.int() })),
});
export type Rates = z.infer<typeof ratesSchema>;

/** All that one figure shows, before it is laid out. */
const figureSchema = z.object({
  kind: z.enum(FIGURE_KINDS),
  notes: z.array(z.string()).describe("What the figure rests on, leaves out and assumes"),
  content: z.discriminatedUnion("type", [curvesSchema, ranksSchema, heatmapSchema, bandsSchema, ratesSchema]),
});
export type Figure = z.infer<typeof figureSchema>;

const series = { configuration: z.string() };

/** A campaign's figures, and four of their series as plain rows, with budgets in evaluations. */
export const chartDataSchema = z.object({
  configurations: z.array(z.string()),
  notes: z.array(z.string()),
  convergence: z.array(
    z.object({ ...series, evaluations: z.number(), low: z.number(), median: z.number(), high: z.number() }),
  ),
  ecdf: z.array(z.object({ ...series, evaluations: z.number(), share: z.number() })),
  gaps: z.array(z.object({ ...series, band: z.string(), share: z.number() })),
  success: z.array(z.object({ ...series, label: z.string(), rate: z.number(), low: z.number(), high: z.number() })),
  figures: z.array(figureSchema).describe("Each kind of figure that can be drawn, as the dashboard draws it"),
});
export type ChartData = z.infer<typeof chartDataSchema>;
