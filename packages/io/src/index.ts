// `supertile/io`: matrix files.
export * from "./common.js";
export { writeMatrix } from "./write-file.js";
