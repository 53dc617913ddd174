import { z } from "zod";

const series = { configuration: z.string() };

/** All that the charts show. Its size does not grow with the campaign's. */
export const chartDataSchema = z.object({
  configurations: z.array(z.string()),
  notes: z.array(z.string()),
  convergence: z.array(
    z.object({ ...series, evaluations: z.number(), low: z.number(), median: z.number(), high: z.number() }),
  ),
  ecdf: z.array(z.object({ ...series, evaluations: z.number(), share: z.number() })),
  gaps: z.array(z.object({ ...series, band: z.string(), share: z.number() })),
  success: z.array(z.object({ ...series, label: z.string(), rate: z.number(), low: z.number(), high: z.number() })),
});
export type ChartData = z.infer<typeof chartDataSchema>;
