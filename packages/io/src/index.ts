// `supertile/io`: matrix files.
export { type FileOptions, readMatrix, writeMatrix } from "./files.js";
export { type Format, formatMatrix, type ParseOptions, parseMatrix } from "./formats.js";
