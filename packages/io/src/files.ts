import { type FileHandle, open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import {
  aString,
  checkOptions,
  copyDense,
  invalidArgument,
  type Matrix,
  type MatrixInput,
  readInput,
  type VectorInput,
} from "@supertile/matrix";
import { fileError } from "./file-error.js";
import { type ReadOptions, WRITE_CHECKS, type WriteOptions } from "./options.js";
import { CHUNK_BYTES, readSource, type Source, streamSource } from "./read.js";
import { replaceFiles } from "./replace.js";
import type { OpenSink } from "./sink.js";
import { blobSource } from "./web-source.js";
import { chunksOf, encoded, formatOfPath } from "./write.js";

function nameOf(path: string | URL): string {
  if (path instanceof URL) {
    if (path.protocol === "file:") return fileURLToPath(path);
    throw invalidArgument(`${path} is not a file; fetch it, and give parseMatrix its bytes`);
  }
  aString(path, "the path");
  return path;
}

async function* chunksIn(file: string): Source["chunks"] {
  let handle: FileHandle | undefined;
  try {
    handle = await open(file);
    const { size } = await handle.stat();
    const buffer = new Uint8Array(Math.min(CHUNK_BYTES, size || CHUNK_BYTES));
    for (let done = 0; ; ) {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      done += bytesRead;
      yield [buffer.subarray(0, bytesRead), done / size];
    }
  } catch (error) {
    throw fileError("read", file, error);
  } finally {
    await handle?.close();
  }
}

export function sourceOf(path: string | URL | Blob): Source {
  if (path instanceof Blob) return blobSource(path);
  const file = nameOf(path);
  return { file, chunks: chunksIn(file) };
}

/** Reads a file in any of the formats, which is found from the content unless it is given. */
export async function readMatrix(path: string | URL | Blob, options: ReadOptions = {}): Promise<Matrix> {
  return readSource(sourceOf(path), options);
}

/**
 * Calls `open` with the matrix's shape, and gives its entries to the sink that `open` returns. A Matrix Market or .npy
 * file, with gzip or without, is never held, and may be of any size. If this rejects, the sink has an incomplete matrix.
 */
export async function streamMatrix(
  path: string | URL | Blob,
  open: OpenSink,
  options: ReadOptions = {},
): Promise<void> {
  return streamSource(sourceOf(path), open, options);
}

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
