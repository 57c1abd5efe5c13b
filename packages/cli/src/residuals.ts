// The backward errors that summaries report.
import { columnNorm } from "@supertile/api/entries";
import { matmul } from "@supertile/api/sync";
import { Matrix } from "@supertile/matrix";

export { columnNorm };

/** ‖B − A·X‖ / (‖A‖·‖X‖). X is scaled first, so that the product cannot overflow. */
export function solveResidual(A: Matrix, X: Matrix, B: Matrix): number {
  const [size, factor] = [columnNorm(A), 1 / columnNorm(X)];
  if (!Number.isFinite(factor)) return columnNorm(B) && 1;
  return columnNorm(B.scale(factor).subtract(matmul(A, X.scale(factor)))) / size;
}

/** ‖(I − A·X)·v‖ / (‖A‖·‖X‖·‖v‖) for a random v. */
export function inverseResidual(A: Matrix, X: Matrix): number {
  const v = Matrix.random(A.cols, 1, { seed: 1 }).scale(1 / A.cols);
  const error = columnNorm(v.subtract(matmul(A, matmul(X, v))));
  return error && error / (columnNorm(A) * columnNorm(X)) / columnNorm(v);
}

/** ‖(A − the product of the factors)·x‖ / (‖A‖·‖x‖) for a random x, which takes time in proportion to A's size. */
export function productResidual(A: Matrix, ...factors: Matrix[]): number {
  const x = Matrix.random(A.cols, 1, { seed: 1 }).scale(1 / A.cols);
  const error = columnNorm(matmul(A, x).subtract(factors.reduceRight((y, factor) => matmul(factor, y), x)));
  return error && error / columnNorm(A) / columnNorm(x);
}
