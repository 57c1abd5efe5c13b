// `supertile/io`: matrix files.
export * from "./common.js";
export { readMatrix, streamMatrix, writeMatrix } from "./files.js";
