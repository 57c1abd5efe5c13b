import { BINARIES } from "../generated/binaries.js";
import { inflate } from "./inflate.js";

/** The WebAssembly of an engine, or of one scalar type's kernels. */
export function binaryOf(name: string): Uint8Array<ArrayBuffer> {
  return inflate(BINARIES[name]);
}
