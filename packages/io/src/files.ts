import { randomUUID } from "node:crypto";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import {
  aString,
  checkOptions,
  invalidArgument,
  type Matrix,
  type MatrixInput,
  type VectorInput,
} from "@supertile/matrix";
import { aFormat, type Format, formatMatrix, formatOfPath, parseMatrix } from "./formats.js";

export interface FileOptions {
  readonly format?: Format;
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

function nameOf(path: string | URL): string {
  if (path instanceof URL) return fileURLToPath(path);
  aString(path, "the path");
  return path;
}

function fileError(verb: string, file: string, error: unknown): Error {
  const { code = "", message } = error as { code?: string; message: string };
  return Object.assign(invalidArgument(`cannot ${verb} ${file}: ${CAUSES[code] ?? message}`), { file, cause: error });
}

/** Reads a Matrix Market or CSV file. The format is found from the content unless it is given. */
export async function readMatrix(path: string | URL, options: FileOptions = {}): Promise<Matrix> {
  checkOptions("readMatrix", options, { format: aFormat });
  const file = nameOf(path);
  const bytes = await readFile(file).catch((error: unknown) => Promise.reject(fileError("read", file, error)));
  return parseMatrix(bytes, { format: options.format, file });
}

/** Writes in the format that the extension names, unless one is given. A failure leaves any earlier file as it was. */
export async function writeMatrix(
  path: string | URL,
  A: MatrixInput | VectorInput,
  options: FileOptions = {},
): Promise<void> {
  checkOptions("writeMatrix", options, { format: aFormat });
  const file = nameOf(path);
  const contents = formatMatrix(A, options.format ?? formatOfPath(file));
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(temporary, contents, { flag: "wx" });
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true });
    throw fileError("write", file, error);
  }
}
