export * from "./arguments.js";
export * from "./dense.js";
export * from "./dtype.js";
export * from "./errors.js";
export * from "./input.js";
export * from "./matrix.js";
