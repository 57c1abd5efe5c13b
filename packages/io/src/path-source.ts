import { type FileHandle, open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { aString, invalidArgument } from "@supertile/matrix";
import { fileError } from "./file-error.js";
import { CHUNK_BYTES, type Source } from "./read.js";

export function nameOf(path: string | URL): string {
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

export function pathSource(path: string | URL): Source {
  const file = nameOf(path);
  return { file, chunks: chunksIn(file) };
}
