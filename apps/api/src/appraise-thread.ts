import { type Appraisal, type AppraisalRequest, appraise } from "@bafsa/campaign/appraise";
import { decodeInstance } from "@bafsa/qkp";
import { type Refusal, refusing } from "./refusal.ts";

export interface AppraiseTask extends AppraisalRequest {
  encoded: Uint8Array;
}

export default function appraiseEncoded({ encoded, ...request }: AppraiseTask): Appraisal | Refusal {
  return refusing(() => appraise(decodeInstance(encoded), request));
}
