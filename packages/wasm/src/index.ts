export { KernelCache } from "./cache.ts";
export { type Kernel, type KernelGlobals, type KernelHost, kernelMaker, type ViewType } from "./kernel.ts";
