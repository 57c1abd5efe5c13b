/** The bytes that were deflated and then written in base64. */
export function inflate(text: string): Uint8Array<ArrayBuffer> {
  return process.getBuiltinModule("node:zlib").inflateRawSync(Buffer.from(text, "base64"));
}
