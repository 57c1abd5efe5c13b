import { lu, permutationOf } from "@supertile/algorithms";
import { type Dense, invalidArgument, Matrix, type MatrixInput, readDense } from "@supertile/matrix";
import { unitLower, upper } from "@supertile/runtime";
import { type Call, call, defineJob, type Mode, type Outcome } from "../call.js";
import { costOf, eliminationFlops } from "../cost.js";
import { requireNoOverflow } from "../entries.js";
import { aPivoting, checkCallOptions, type RunOptions } from "../options.js";
import { requireFiniteTiles } from "../parallel-checks.js";

export interface LuOptions extends RunOptions {
  /** `"partial"` by default. */
  readonly pivoting?: "partial" | "none";
}

export interface LuResult {
  /** m×k and unit lower triangular, where k = min(m, n). */
  readonly L: Matrix;
  /** k×n and upper triangular. */
  readonly U: Matrix;
  /** Row i of L·U is row `permutation[i]` of A. */
  readonly permutation: number[];
}

/** The LU factorisation of an m×n matrix. With pivoting, a singular one has it too. */
export type Lu<M extends Mode> = (A: MatrixInput, options?: LuOptions) => Outcome<M, LuResult>;

const job = defineJob(
  "lu",
  ({ A, pivoting }: { A: Dense } & Pick<LuOptions, "pivoting">, { graph, load }): LuResult => {
    const factors = lu(graph, requireFiniteTiles(graph, load(A, "A"), A, "A"), { pivoting });
    const k = Math.min(A.rows, A.cols);
    return {
      L: requireNoOverflow(unitLower(factors.LU).leading(A.rows, k).toMatrix(), "L"),
      U: requireNoOverflow(upper(factors.LU).leading(k, A.cols).toMatrix(), "U"),
      permutation: factors.pivoting === "none" ? Array.from({ length: A.rows }, (_, i) => i) : permutationOf(factors),
    };
  },
);

export function describeLu(a: unknown, options: LuOptions = {}): Call<LuResult> {
  checkCallOptions("lu", options, { pivoting: aPivoting });
  if ((options.pivoting as string) === "incremental") {
    throw invalidArgument("incremental pivoting has no single L or permutation; use luFactor to solve with it");
  }
  const A = readDense(a, "A");
  return call({
    job,
    input: { A, pivoting: options.pivoting },
    options,
    cost: costOf(A, eliminationFlops(A)),
    finish: ({ L, U, permutation }) => ({ L: Matrix.adopt(L), U: Matrix.adopt(U), permutation }),
  });
}
