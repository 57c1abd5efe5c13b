export * from "./band/strip.js";
export * from "./blas.js";
export * from "./cholesky.js";
export * from "./inverse.js";
export * from "./least-squares/doubled.js";
export * from "./least-squares/gram-schmidt.js";
export * from "./least-squares/norms.js";
export * from "./least-squares/pivoting.js";

export * from "./lu.js";
export * from "./lu-incremental.js";
export * from "./qr.js";
export * from "./scaling.js";
export * from "./two-sided.js";
