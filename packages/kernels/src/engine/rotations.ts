// The engine's rotation loops; `routines/spectral/engine.as.ts` states their contracts.

/** Sweeps in one wave. Each keeps a cache line in registers, and one more would spill them. */
export const FUSED_SWEEPS = 3;

const WAVES = 2;
const COLUMNS = WAVES + FUSED_SWEEPS;

type Loop = (...addresses: number[]) => void;

/** Whether both loops agree exactly with plain arithmetic, on whole numbers. */
export function rotationsAreCorrect(exports: WebAssembly.Exports, heap: Float64Array | Float32Array): boolean {
  const size = heap.BYTES_PER_ELEMENT;
  const height = 64 / size;
  const table = COLUMNS * height;
  for (let at = 0; at < table + 2 * WAVES * FUSED_SWEEPS; at++) heap[at] = (at % 7) - 3;
  const expected = heap.slice(0, table);
  const rotate = (first: number, second: number, rotation: number): void => {
    const [c, s] = [heap[table + 2 * rotation], heap[table + 2 * rotation + 1]];
    for (let x = first * height, y = second * height; x < (first + 1) * height; x++, y++) {
      [expected[x], expected[y]] = [c * expected[x] + s * expected[y], c * expected[y] - s * expected[x]];
    }
  };
  for (let rotation = 0; rotation < WAVES * FUSED_SWEEPS; rotation++) {
    const column = Math.floor(rotation / FUSED_SWEEPS) + FUSED_SWEEPS - 1 - (rotation % FUSED_SWEEPS);
    rotate(column, column + 1, rotation);
  }
  rotate(0, 2, 0);
  (exports[`rotateWaves_f${8 * size}`] as Loop)(0, 64 * WAVES, table * size);
  (exports[`rotateLines_f${8 * size}`] as Loop)(0, 64, 128, table * size);
  return expected.every((entry: number, at: number) => entry === heap[at]);
}
