import { campaignSchema, cloneAlgorithms, editableCampaign, manifestSchema } from "@bafsa/campaign";
import {
  campaignStatusSchema,
  createCampaign,
  listByTuning,
  listCampaigns,
  prioritySchema,
  tuningTotalsSchema,
} from "@bafsa/queue";
import * as z from "zod";
import { pageFields } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { campaignParams, manifestOf, statusOf } from "../queries/lookup.ts";
import { cloneOfField, resolveSubmission, submissionSchema } from "../queries/submission.ts";
import { algorithmSchema, describeAlgorithm } from "./algorithms.ts";

const editableSchema = z.object({
  campaign: campaignSchema.describe("Submitted with cloneOf, it plans the same runs again"),
  algorithms: z.array(algorithmSchema).describe("The built-in algorithms and the campaign's own"),
  notes: z.array(z.string()).describe("What may keep a clone's records from being the same"),
});

export const campaignRoutes: Route[] = [
  route({
    method: "post",
    path: "/campaigns",
    summary: "Submit a campaign: a campaign file as JSON, or a result folder's campaign.json",
    query: z.strictObject({
      priority: z.coerce.number().pipe(prioritySchema).default(0),
      paused: z.stringbool().default(false),
      cloneOf: cloneOfField,
    }),
    headers: { "Idempotency-Key": "A second submission with the same key answers 200 with the first one's campaign" },
    body: submissionSchema,
    response: campaignStatusSchema,
    statuses: [201, 200],
    handle: async (call) => {
      const { store, request, response, log } = call;
      const { cloneOf, ...query } = call.query;
      const manifest = await resolveSubmission(call, request.body, cloneOf);
      const idempotencyKey = request.get("Idempotency-Key") || undefined;
      const { id, created } = await createCampaign(store, manifest, { ...query, idempotencyKey });
      if (created) log.info({ campaign: id }, "campaign submitted");
      response.status(created ? 201 : 200).location(`/api/campaigns/${id}`);
      return statusOf(call, id);
    },
  }),
  route({
    method: "get",
    path: "/campaigns",
    summary: "List campaigns, newest first",
    query: z.strictObject({
      ...pageFields(100, 1000),
      grouped: z.stringbool().default(false).describe("List one campaign for each tuning, and add the tuning's totals"),
      tuning: z.string().min(1).optional().describe("List only the campaigns of the tuning with this id"),
    }),
    response: z.object({
      campaigns: z.array(campaignStatusSchema),
      total: z.int(),
      tunings: z.array(tuningTotalsSchema).optional(),
    }),
    handle: async ({ store, stalls, query }) => {
      const page = await (query.grouped || query.tuning ? listByTuning : listCampaigns)(store, query);
      return { ...page, campaigns: page.campaigns.map((status) => stalls.explain(status)) };
    },
  }),
  route({
    method: "get",
    path: "/campaigns/{id}",
    summary: "A campaign's state and progress",
    params: campaignParams,
    response: campaignStatusSchema,
    handle: (call) => statusOf(call, call.params.id),
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/manifest",
    summary: "A campaign's resolved manifest, as in campaign.json",
    params: campaignParams,
    query: z.object({ editable: z.stringbool().default(false).describe("Add the campaign as a user would write it") }),
    response: manifestSchema.extend({ editable: editableSchema.optional().describe("Only when asked for") }),
    handle: async ({ store, params, query }) => {
      const manifest = await manifestOf(store, params.id);
      if (!query.editable) return manifest;
      const algorithms = [...cloneAlgorithms(manifest).values()].map(describeAlgorithm);
      return { ...manifest, editable: { ...editableCampaign(manifest), algorithms } };
    },
  }),
];
