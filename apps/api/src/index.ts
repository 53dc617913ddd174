export { type AccessOptions, accessPolicy } from "./access/policy.ts";
export * from "./api.ts";
