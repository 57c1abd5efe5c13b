import { LinAlgError } from "@supertile/matrix";

export function formatError(file: string, line: number | undefined, cause: string): LinAlgError {
  return new LinAlgError("FORMAT", `${file}${line === undefined ? "" : `, line ${line}`}: ${cause}`, { file, line });
}

/** Decodes UTF-8, or UTF-16 when a byte-order mark says so, with "\n" ending every line. */
export function decode(bytes: Uint8Array | string, file: string): string {
  let text: string;
  if (typeof bytes === "string") text = bytes.replace(/^\uFEFF/, "");
  else {
    const mark = bytes[0] * 256 + bytes[1];
    if (mark === 0x1f8b) throw formatError(file, undefined, "the file is compressed with gzip; unpack it first");
    text = new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
  }
  if (text.includes("\0"))
    throw formatError(file, undefined, "this is not text in UTF-8, or in UTF-16 with a byte-order mark");
  return text.replace(/\r\n?/g, "\n");
}
