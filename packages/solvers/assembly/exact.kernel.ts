// Looks for multipliers that make the bound of src/exact/linear/certificate.ts small, by primal-dual steps in single precision.
// The certificate recomputes the bound from what this leaves. It trusts one thing only: that each share is from -1 to 1.
// The exports are typed in src/exact/linear/kernel.ts. To follow the method, start at `descend` in exact/descent.ts.
export { begin, descend, leastBound } from "./exact/descent";
export {
  countFactors,
  couplings,
  fields,
  leanings,
  reserveRegions,
  shares,
  spinSteps,
  spins,
  weightFactors,
  weights,
} from "./exact/memory";
export { countPrice, weightPrice } from "./exact/multipliers";
export { setSteps } from "./exact/subproblem";
