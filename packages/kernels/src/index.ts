export * from "./define.js";
export * from "./engine/select.js";
export * from "./host.js";
export * as kernels from "./tile/index.js";
