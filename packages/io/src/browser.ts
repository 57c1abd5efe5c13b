// `supertile/io` in browsers, where a path is a URL to fetch, or a `File` or `Blob`.
import { aString, invalidArgument, type Matrix } from "@supertile/matrix";
import type { ReadOptions } from "./options.js";
import { readSource, type Source, streamSource } from "./read.js";
import type { OpenSink } from "./sink.js";
import { blobSource, urlSource } from "./web-source.js";

export * from "./common.js";

function sourceOf(path: string | URL | Blob): Source {
  if (path instanceof Blob) return blobSource(path);
  if (!(path instanceof URL)) aString(path, "the path");
  return urlSource(path);
}

export async function readMatrix(path: string | URL | Blob, options: ReadOptions = {}): Promise<Matrix> {
  return readSource(sourceOf(path), options);
}

export async function streamMatrix(
  path: string | URL | Blob,
  open: OpenSink,
  options: ReadOptions = {},
): Promise<void> {
  return streamSource(sourceOf(path), open, options);
}

export async function writeMatrix(): Promise<void> {
  throw invalidArgument("a browser cannot write to a path; offer new Blob([formatMatrix(A, format)]) as a download");
}
