export * from "./define.js";
export * from "./engine/select.js";
export * from "./host.js";
export * from "./modules.js";
export * as kernels from "./tile/index.js";
