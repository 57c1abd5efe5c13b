import { multiply } from "@supertile/algorithms";
import { castDense, type Dense, promote, readInput, shapeError, shapeOf, type VectorInput } from "@supertile/matrix";
import { defaultTileSize, TiledMatrix } from "@supertile/runtime";
import { type Call, call, defineJob, type Mode, type Outcome } from "../call.js";
import { hasFiniteSum, requireFinite, requireNoOverflow } from "../entries.js";
import { checkCallOptions, type RunOptions } from "../options.js";
import { type Operand, type ShapedLike, shapeResult } from "../results.js";

/** A·B. A vector is a column on the right and a row on the left, and makes the result a vector. */
export type Matmul<M extends Mode> = <A extends Operand, B extends Operand>(
  A: A,
  B: B,
  options?: RunOptions,
) => Outcome<M, A extends VectorInput ? ShapedLike<A, B> : ShapedLike<B, A>>;

const job = defineJob("matmul", ({ A, B }: { A: Dense; B: Dense }, { graph, load, tileSize }): Dense => {
  const dtype = promote(A.dtype, B.dtype);
  const left = load(castDense(A, dtype), "A");
  const right = load(castDense(B, dtype), "B");
  const C = TiledMatrix.zeros(A.rows, B.cols, { dtype, tileSize, name: "C" });
  multiply(graph, C, left, right);
  const product = C.toMatrix();
  // An entry that is not finite spreads to the product, so the inputs need a look only if that is not.
  if (product.data.length > 0 && hasFiniteSum(product.data)) return product;
  requireFinite(A, "A");
  requireFinite(B, "B");
  return requireNoOverflow(product, "the product");
});

export function describeMatmul(a: unknown, b: unknown, options: RunOptions = {}): Call<unknown> {
  checkCallOptions("matmul", options);
  const [left, right] = [readInput(a, "A"), readInput(b, "B")];
  const A = left.isVector ? { ...left.matrix, rows: 1, cols: left.matrix.rows } : left.matrix;
  const B = right.matrix;
  if (A.cols !== B.rows) {
    throw shapeError(
      `cannot multiply ${shapeOf(A)} by ${shapeOf(B)}: A has ${A.cols} columns but B has ${B.rows} rows`,
    );
  }
  const flops = 2 * A.rows * A.cols * B.cols;
  const entries = A.rows * A.cols + B.rows * B.cols + A.rows * B.cols;
  return call({
    job,
    input: { A, B },
    options,
    cost: { flops, entries, dtype: promote(A.dtype, B.dtype), tileSize: defaultTileSize(Math.cbrt(flops / 2)) },
    finish: (C) => shapeResult(C, left.isVector || right.isVector),
  });
}
