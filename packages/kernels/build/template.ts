// Pieces of AssemblyScript text that the engine's templates share.

export function each(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

/** Writes sum + x·y, for vectors of `real`. */
export function multiplyAdder(real: string, fused: boolean): (x: string, y: string, sum: string) => string {
  return (x, y, sum) =>
    fused
      ? `v128.relaxed_madd<${real}>(${x}, ${y}, ${sum})`
      : `v128.add<${real}>(${sum}, v128.mul<${real}>(${x}, ${y}))`;
}
