// An algorithm-by-blocks of one's own, from the tile kernels: left-looking Cholesky, with a solve in the same graph.
// Run it with `node examples/own-algorithm.mjs`.
import { downDiagonal, kernels, lower, Matrix, solveLeft, TaskGraph, TiledMatrix } from "supertile/blocks";

/**
 * Overwrites the lower triangle of A with L, where A = L·Lᴴ. It reads as sequential code, but each call of a kernel
 * only enqueues a task.
 *
 * @param {TaskGraph} graph
 * @param {import("supertile/blocks").TileView} A
 */
function leftLookingCholesky(graph, A) {
  for (const { k, A10, A11, A20, A21 } of downDiagonal(A)) {
    for (let j = 0; j < k; j++) kernels.herk(graph, { C: lower(A11), A: A10.tile(0, j), alpha: -1 }); // A11 −= A10·A10ᴴ
    kernels.potrf(graph, { A: lower(A11) }); // A11 := L11
    for (let i = 0; i < A21.tileRows; i++) {
      for (let j = 0; j < k; j++) {
        kernels.gemm(graph, { C: A21.tile(i), A: A20.tile(i, j), B: A10.tile(0, j).adjoint(), alpha: -1 }); // A21 −= A20·A10ᴴ
      }
      kernels.trsm(graph, { B: A21.tile(i), T: lower(A11).adjoint(), right: true }); // A21 := A21·L11⁻ᴴ
    }
  }
}

// The matrix n·I + (all ones) takes the vector of ones to 2n times itself.
const n = 1000;
const dense = Matrix.zeros(n);
dense.data.fill(1);
const A = TiledMatrix.from(dense.add(Matrix.identity(n).scale(n)), { tileSize: 200 });
const x = TiledMatrix.from(new Float64Array(n).fill(2 * n), { tileSize: 200, name: "x" });

const graph = new TaskGraph({ trace: true });
leftLookingCholesky(graph, A);
solveLeft(graph, lower(A), x);
solveLeft(graph, lower(A).adjoint(), x);
graph.wait();

const error = Math.max(...x.toMatrix().data.map((/** @type {number} */ entry) => Math.abs(entry - 1)));
console.log(`${graph.trace().tasks.length} tasks; largest error ${error.toExponential(1)}`);
A.dispose();
x.dispose();
