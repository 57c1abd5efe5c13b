// What `supertile/io` is everywhere.

export { readMatrix, streamMatrix } from "./files.js";
export type { FileNote, Format, FormatOptions, ParseOptions, ReadOptions, WriteOptions } from "./options.js";
export { parseMatrix } from "./read.js";
export type { EntryBatch, MatrixShape, MatrixSink } from "./sink.js";
export { formatMatrix } from "./write.js";
