import { checkOptions, copyDense, type MatrixInput, readInput, type VectorInput } from "@supertile/matrix";
import { WRITE_CHECKS, type WriteOptions } from "./options.js";
import { nameOf } from "./path-source.js";
import { replaceFiles } from "./replace.js";
import { chunksOf, encoded, formatOfPath } from "./write.js";

/** Writes in the format that the extension names, unless one is given. A failure leaves any earlier file as it was. */
export async function writeMatrix(
  path: string | URL,
  A: MatrixInput | VectorInput,
  options: WriteOptions = {},
): Promise<void> {
  checkOptions("writeMatrix", options, WRITE_CHECKS);
  const file = nameOf(path);
  const { format = formatOfPath(file), gzip = /\.gz$/i.test(file), signal } = options;
  const { matrix, isVector } = readInput(A, "A");
  // The caller may change its array while the file is being written.
  const borrowed = [A, (A as { data?: unknown }).data].some(
    (array) => (array as Float64Array | undefined)?.buffer === matrix.data.buffer,
  );
  const input = { matrix: borrowed ? copyDense(matrix) : matrix, isVector };
  await replaceFiles([[file, encoded(chunksOf(input, format, options), gzip)]], signal);
}
