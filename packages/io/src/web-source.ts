import { fileError } from "./file-error.js";
import type { Source } from "./read.js";

export async function* chunksFrom(
  file: string,
  start: () => Promise<ReadableStream<Uint8Array>>,
  size = 0,
): Source["chunks"] {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  try {
    reader = (await start()).getReader();
    let done = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      done += next.value.length;
      yield [next.value, done / size];
    }
  } catch (error) {
    throw fileError("read", file, error);
  } finally {
    // A stream that has failed rejects again here, and its failure is already on its way.
    await reader?.cancel().catch(() => undefined);
  }
}

export function blobSource(blob: Blob): Source {
  const file = (blob as File).name ?? "the blob";
  return { file, chunks: chunksFrom(file, async () => blob.stream(), blob.size) };
}
