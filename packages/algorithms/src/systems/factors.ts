import { aBoolean, checkOptions, invalidArgument } from "@supertile/matrix";
import { type TaskGraph, type TileView, upper } from "@supertile/runtime";
import { solveLeft } from "../blas/triangular-solve.js";
import type { CholeskyFactors } from "../cholesky/factor.js";
import { solveCholesky } from "../cholesky/solve.js";
import type { LuFactors } from "../lu/factor.js";
import { solveLu, solveLuAdjoint } from "../lu/solve.js";
import { requireApart, requireDense, requireFit, requireOperands } from "../operands.js";
import type { QrFactors } from "../qr/reflect.js";
import { solveQr, solveQrAdjoint, triangleOf } from "../qr/solve.js";

/** A triangular matrix, which is its own factorisation. */
export interface TriangularFactors {
  readonly kind: "triangular";
  readonly T: TileView;
}

/** Any factorisation that can solve. Plain data: a kind, and views. */
export type Factors = CholeskyFactors | LuFactors | QrFactors | TriangularFactors;

interface Solver<Kind extends Factors> {
  /** Has the shape of the matrix that was factored. */
  matrix(factors: Kind): TileView;
  /** The triangle that is singular exactly when the matrix is. */
  triangle(factors: Kind): TileView;
  solve(graph: TaskGraph, factors: Kind, B: TileView): void;
  solveAdjoint(graph: TaskGraph, factors: Kind, B: TileView): void;
}

const SOLVERS: { readonly [Kind in Factors["kind"]]: Solver<Extract<Factors, { kind: Kind }>> } = {
  cholesky: { matrix: ({ L }) => L, triangle: ({ L }) => L, solve: solveCholesky, solveAdjoint: solveCholesky },
  lu: { matrix: ({ LU }) => LU, triangle: ({ LU }) => upper(LU), solve: solveLu, solveAdjoint: solveLuAdjoint },
  qr: { matrix: ({ QR }) => QR, triangle: triangleOf, solve: solveQr, solveAdjoint: solveQrAdjoint },
  triangular: {
    matrix: ({ T }) => T,
    triangle: ({ T }) => T,
    solve: (graph, { T }, B) => solveLeft(graph, T, B),
    solveAdjoint: (graph, { T }, B) => solveLeft(graph, T.adjoint(), B),
  },
};

function solverOf(factors: Factors): Solver<Factors> {
  if (!Object.hasOwn(SOLVERS, factors?.kind))
    throw invalidArgument("expected the factors that cholesky, lu or qr returned");
  return SOLVERS[factors.kind];
}

export function factoredMatrix(factors: Factors): TileView {
  return solverOf(factors).matrix(factors);
}

export function pivotTriangle(factors: Factors): TileView {
  return solverOf(factors).triangle(factors);
}

/**
 * B := A⁻¹·B, or with `adjoint`, A⁻ᴴ·B. It does not check for singularity.
 *
 * For the QR of a tall m×n A, B has m rows. Its first n become the least-squares solution; with `adjoint`, they hold
 * the right-hand side, the rest must be zero, and B becomes the solution of least norm.
 */
export function solveFactored(
  graph: TaskGraph,
  factors: Factors,
  B: TileView,
  options: { readonly adjoint?: boolean } = {},
): void {
  checkOptions("solveFactored", options, { adjoint: aBoolean });
  const solver = solverOf(factors);
  const A = solver.matrix(factors);
  requireOperands("solveFactored", graph, { A, B });
  requireFit("solveFactored", B.rows === A.rows && (factors.kind === "qr" ? A.rows >= A.cols : A.rows === A.cols), {
    A,
    B,
  });
  requireDense("solveFactored", { B });
  requireApart("solveFactored", B, A);
  if (options.adjoint) solver.solveAdjoint(graph, factors, B);
  else solver.solve(graph, factors, B);
}
