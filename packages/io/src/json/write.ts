import { type Input, isComplex } from "@supertile/matrix";
import { textChunks } from "../text/chunks.js";

/** JSON has no infinity or NaN, so they are strings. Python reads -0 as an integer, and loses its sign. */
function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0.0" : Number.isFinite(value) ? String(value) : `"${value}"`;
}

/** Nested rows, one to a line; a vector is a flat array. */
export function* jsonChunks({ matrix: { rows, cols, dtype, data }, isVector }: Input): Generator<string> {
  const entry = isComplex(dtype)
    ? (at: number): string => `{"re":${formatNumber(data[2 * at])},"im":${formatNumber(data[2 * at + 1])}}`
    : (at: number): string => formatNumber(data[at]);
  yield "[";
  if (isVector || cols === 0) yield* textChunks(rows, (i) => (i > 0 ? "," : "") + (isVector ? entry(i) : "[]"));
  else {
    yield* textChunks(rows * cols, (index) => {
      const j = index % cols;
      return (
        (j > 0 ? "," : index > 0 ? ",\n[" : "[") + entry((index - j) / cols + j * rows) + (j + 1 < cols ? "" : "]")
      );
    });
  }
  yield "]";
}

export function* jsonObjectChunks(arrays: readonly (readonly [name: string, Input])[]): Generator<string> {
  yield "{";
  for (const [index, [name, input]] of arrays.entries()) {
    yield `${index > 0 ? ",\n" : ""}${JSON.stringify(name)}:`;
    yield* jsonChunks(input);
  }
  yield "}";
}
