// Looks for multipliers that make the bound of src/semidefinite/certificate.ts small. Each spin is relaxed to a short
// unit vector, and the vectors climb an augmented Lagrangian in single precision.
// Nothing here has to be right for a bound to be right: the certificate recomputes it from what this leaves.
// The exports are typed in src/semidefinite/kernel.ts. To follow the method, start at semidefinite/ascent.ts.
export { work } from "@bafsa/wasm/assembly";
export {
  ascend,
  begin,
  keepTrials,
  mirrorCouplings,
  relaxedValue,
  setPenalties,
  setSpectral,
  shake,
} from "./semidefinite/ascent";
export { cutCount, setCutCount } from "./semidefinite/cuts";
export {
  couplings,
  cutMultipliers,
  cutTrials,
  cutTriples,
  diagonal,
  reserveRegions,
  rowData,
  rowTrials,
  vectors,
} from "./semidefinite/memory";
export { setRow } from "./semidefinite/rows";
export { separate } from "./semidefinite/separation";
