export const DTYPES = ["float64", "float32", "complex128", "complex64"] as const;
export type DType = (typeof DTYPES)[number];

export interface Complex {
  re: number;
  im: number;
}
export type Scalar = number | Complex;
export type FloatArray = Float64Array | Float32Array;

export function isComplex(dtype: string): boolean {
  return dtype === "complex128" || dtype === "complex64";
}

export function isSingle(dtype: string): boolean {
  return dtype === "float32" || dtype === "complex64";
}

/** The type of a scalar type's real and imaginary parts. */
export function realTypeOf(dtype: string): "float64" | "float32" {
  return isSingle(dtype) ? "float32" : "float64";
}

/** How many array slots one entry takes. */
export function partsOf(dtype: string): 1 | 2 {
  return isComplex(dtype) ? 2 : 1;
}

/** The gap between 1 and the next number. */
export function epsilonOf(dtype: string): number {
  return isSingle(dtype) ? 2 ** -23 : 2 ** -52;
}

/** The smallest type that holds values of both. */
export function promote(a: DType, b: DType): DType {
  const single = isSingle(a) && isSingle(b);
  if (isComplex(a) || isComplex(b)) return single ? "complex64" : "complex128";
  return single ? "float32" : "float64";
}

export function isComplexValue(value: unknown): value is Complex {
  const candidate = value as Partial<Complex> | null | undefined;
  return typeof candidate?.re === "number" && typeof candidate.im === "number";
}

export function toComplex(value: Scalar): Complex {
  return typeof value === "number" ? { re: value, im: 0 } : value;
}
