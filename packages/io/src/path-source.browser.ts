import { aString } from "@supertile/matrix";
import type { Source } from "./read.js";
import { chunksFrom } from "./web-source.js";

/** A path is a URL to fetch. */
export function pathSource(url: string | URL): Source {
  if (!(url instanceof URL)) aString(url, "the path");
  const start = async (): Promise<ReadableStream<Uint8Array>> => {
    const { ok, status, body } = await fetch(url);
    if (!ok || !body) throw new Error(`the server answered ${status}`);
    return body;
  };
  const file = String(url).replace(/[?#].*/, "");
  return { file, chunks: chunksFrom(file, start) };
}
