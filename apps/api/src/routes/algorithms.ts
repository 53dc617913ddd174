import { type Algorithm, algorithms, parameterValuesSchema } from "@bafsa/solvers";
import * as z from "zod";
import { type Route, route } from "../http/route.ts";

const detailsSchema = z.record(
  z.string(),
  z.object({
    type: z.string().optional().catch(undefined).describe("integer, number, boolean or string"),
    description: z.string().optional().describe("What the parameter means"),
    minimum: z.number().optional().describe("Its least value"),
    maximum: z.number().optional().describe("Its greatest value"),
  }),
);

export const algorithmSchema = z.object({
  name: z.string(),
  version: z.int(),
  description: z.string(),
  keepsRules: z.boolean().describe("Whether it takes an instance that has rules"),
  parameters: parameterValuesSchema.describe("Each with its default"),
  parameterDetails: detailsSchema.describe("What each parameter means, and the values that it takes"),
});

export function describeAlgorithm({
  name,
  version,
  description,
  keepsRules = false,
  parameters,
}: Omit<Algorithm, "search">): z.infer<typeof algorithmSchema> {
  const parameterDetails = detailsSchema.parse(z.toJSONSchema(parameters).properties ?? {});
  return { name, version, description, keepsRules, parameters: parameters.parse({}), parameterDetails };
}

export const algorithmRoutes: Route[] = [
  route({
    method: "get",
    path: "/algorithms",
    summary: "The built-in algorithms",
    response: z.object({ algorithms: z.array(algorithmSchema) }),
    handle: async () => ({ algorithms: [...algorithms.values()].map(describeAlgorithm) }),
  }),
];
