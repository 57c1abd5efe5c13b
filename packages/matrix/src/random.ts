import type { FloatArray } from "./dtype.js";

/** Fills `data` with uniform values in [0, 1) from the sfc32 generator (Doty-Humphrey). The stream is stable. */
export function fillUniform(data: FloatArray, seed: number): void {
  let a = 0x9e3779b9 | 0;
  let b = seed | 0;
  let c = Math.floor(seed / 2 ** 32) | 0;
  let counter = 1;
  const next = (): number => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  };
  // Nearby seeds give unrelated streams only after the state has mixed.
  for (let round = 0; round < 16; round++) next();
  const single = data.BYTES_PER_ELEMENT === 4;
  for (let at = 0; at < data.length; at++) {
    data[at] = single ? (next() >>> 8) / 2 ** 24 : ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  }
}
