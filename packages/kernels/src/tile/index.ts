export * from "./blas.js";
export * from "./cholesky.js";
export * from "./lu.js";
export * from "./lu-incremental.js";
export * from "./qr.js";
export * from "./scaling.js";
export * from "./two-sided.js";
