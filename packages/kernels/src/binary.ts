import { BINARIES } from "../generated/binaries.js";

/** The WebAssembly of an engine, or of one scalar type's kernels. */
export function binaryOf(name: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === "function") return Buffer.from(BINARIES[name], "base64");
  return Uint8Array.from(atob(BINARIES[name]), (character) => character.charCodeAt(0));
}
