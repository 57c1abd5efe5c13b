import {
  aString,
  type Check,
  checkOptions,
  type Dense,
  describe,
  invalidArgument,
  Matrix,
  type MatrixInput,
  oneOf,
  readDense,
  type VectorInput,
} from "@supertile/matrix";
import { formatCsv, parseCsv } from "./csv.js";
import { formatMatrixMarket, isMatrixMarket, parseMatrixMarket } from "./matrix-market.js";
import { decode } from "./text.js";

/** Named by their usual extensions. */
const FORMATS = {
  csv: { parse: parseCsv, format: formatCsv },
  mtx: { parse: parseMatrixMarket, format: formatMatrixMarket },
} satisfies Record<string, { parse(text: string, file: string): Dense; format(A: Dense): string }>;

export type Format = "csv" | "mtx";

export interface ParseOptions {
  /** By default, found from the content. */
  readonly format?: Format;
  /** What errors call the source. */
  readonly file?: string;
}

export const aFormat: Check = oneOf(Object.keys(FORMATS));

/** The format that a path's extension names. */
export function formatOfPath(path: string): Format {
  const extension = /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
  if (Object.hasOwn(FORMATS, extension)) return extension as Format;
  throw invalidArgument(
    `cannot tell the format of ${path}: its name must end in .${Object.keys(FORMATS).join(" or .")}`,
  );
}

/** The matrix in a file's bytes or text: float64, or complex128 if the file holds complex values. */
export function parseMatrix(bytes: Uint8Array | ArrayBuffer | string, options: ParseOptions = {}): Matrix {
  checkOptions("parseMatrix", options, { format: aFormat, file: aString });
  const source = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
  if (typeof source !== "string" && !ArrayBuffer.isView(source))
    throw invalidArgument(`expected bytes or text, not ${describe(bytes)}`);
  const { file = "the input" } = options;
  const text = decode(source, file);
  const { format = isMatrixMarket(text) || /\.mtx$/i.test(file) ? "mtx" : "csv" } = options;
  return Matrix.adopt(FORMATS[format].parse(text, file));
}

/** A matrix as the text of a file, with digits that read back to the same bits. A vector is one column. */
export function formatMatrix(A: MatrixInput | VectorInput, format: Format): string {
  aFormat(format, "the format");
  return FORMATS[format].format(readDense(A, "A"));
}
