import type { Scalar } from "@supertile/matrix";

const UNSIGNED = String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?|inf(?:inity)?|nan)`;
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`, "i");
const COMPLEX = new RegExp(`^(?:([+-]?${UNSIGNED}) ?(?=[+-]))?([+-]? ?${UNSIGNED})[ij]$`, "i");

/** A decimal number, with an exponent in C's or Fortran's style, or an infinity or NaN; otherwise `undefined`. */
export function parseReal(given: string): number | undefined {
  const text = given.replaceAll("\u2212", "-");
  if (!REAL.test(text)) return undefined;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, "e").replace(/inf(inity)?/i, "Infinity")) : value;
}

/** A real number, or a complex one such as `1-2i`, `3j` or NumPy's `(1+2j)`; otherwise `undefined`. */
export function parseScalar(text: string): Scalar | undefined {
  const real = parseReal(text);
  if (real !== undefined) return real;
  const match = COMPLEX.exec(text.replaceAll("\u2212", "-").replace(/^\((.*)\)$/, "$1"));
  return match
    ? { re: parseReal(match[1] ?? "0") as number, im: parseReal(match[2].replace(" ", "")) as number }
    : undefined;
}

/** The shortest digits that read back as the same double. */
export function formatReal(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Complex values end in `j`, which NumPy reads. */
export function formatScalar(value: Scalar): string {
  if (typeof value === "number") return formatReal(value);
  const imaginary = formatReal(value.im);
  return `${formatReal(value.re)}${imaginary.startsWith("-") ? "" : "+"}${imaginary}j`;
}
