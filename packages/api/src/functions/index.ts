export * from "./cholesky.js";
export * from "./determinant.js";
export * from "./factorizations.js";
export * from "./lu.js";
export * from "./matmul.js";
export * from "./qr.js";
export * from "./solve.js";
