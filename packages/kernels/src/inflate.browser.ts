import { inflateSync } from "fflate";

/** A browser's own decompression cannot be waited for. */
export function inflate(text: string): Uint8Array<ArrayBuffer> {
  return inflateSync(Uint8Array.from(atob(text), (character) => character.charCodeAt(0))) as Uint8Array<ArrayBuffer>;
}
