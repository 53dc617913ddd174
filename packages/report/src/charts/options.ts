import * as z from "zod";
import { metricSchema } from "../compare/schema.ts";
import { FIGURE_KINDS, type FigureKind } from "./catalogue.ts";

/** What a figure shows. */
export interface FigureOptions {
  /** Which figure to draw. */
  kind: FigureKind;
  /** The budget of convergence, time-to-target and profile: by default evaluations for one algorithm, else seconds. */
  x?: "seconds" | "evaluations";
  /** What ranks the configurations: by default the budget for time-to-target and profile, else the value. */
  metric?: "value" | "seconds" | "evaluations";
  /** The significance level of the groups in the ranks figure, 0.05 by default. */
  alpha?: number;
  /** How many of the best configurations to show: by default 6 as curves, or 20 as rows. */
  top?: number;
  /** The names of the configurations to show, in place of the best. */
  configurations?: string[];
  /** The names of the instances to cover; all by default. */
  instances?: string[];
  /** Labels of your own, by the name or the short label of a configuration. */
  labels?: Record<string, string>;
  /** The heatmap's parameters, across and down; by default the two with the most values. */
  parameters?: string[];
  /** What the heatmap's cells show: the mean rank (the default), the mean gap or the success rate. */
  shade?: "rank" | "gap" | "success";
}

/** What a figure shows, and how it is printed. */
export interface PlotOptions extends FigureOptions {
  /** The width in journal columns: 1 (84 mm, the default) or 2 (174 mm). */
  columns?: 1 | 2;
  /** The width in millimetres, from 60 to 500, in place of `columns`. */
  width?: number;
  /** False leaves the notes out of the figure, for you to put in its caption. */
  notes?: boolean;
  /** A .ttf or .otf file, for the characters that the font of a PDF lacks. */
  font?: string;
}

export const plotOptionsSchema = z.strictObject({
  kind: z.enum(FIGURE_KINDS),
  x: z.enum(["seconds", "evaluations"]).optional(),
  metric: metricSchema.optional(),
  alpha: z.number().positive().max(0.5).optional(),
  top: z.int().positive().optional(),
  configurations: z.array(z.string()).min(1).optional(),
  instances: z.array(z.string()).min(1).optional(),
  labels: z.record(z.string(), z.string().trim().min(1).max(200)).optional(),
  parameters: z.array(z.string()).length(2).optional(),
  shade: z.enum(["rank", "gap", "success"]).optional(),
  columns: z.literal([1, 2]).optional(),
  width: z.number().min(60).max(500).optional(),
  notes: z.boolean().optional(),
  font: z.string().optional(),
}) satisfies z.ZodType<PlotOptions>;
