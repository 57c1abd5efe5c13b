import { type FactoredSystem, factorLeastSquares, type Pivoting } from "@supertile/algorithms";
import {
  aBoolean,
  conjugateInPlace,
  type Dense,
  type MatrixInput,
  readDense,
  requireSquare,
  transposeDense,
} from "@supertile/matrix";
import { type Call, call, defineJob, type Job, type Mode, type Outcome, type Workshop } from "../call.js";
import { costOf, eliminationFlops } from "../cost.js";
import { requireFinite } from "../entries.js";
import {
  aConditionRule,
  aPivoting,
  aTriangle,
  type ConditionOption,
  checkCallOptions,
  type RunOptions,
  type TriangleOption,
} from "../options.js";
import { keepResident, saveSystem } from "../saved-system.js";
import { type Factored, Factorization, type FactorsMaker, newFactorsId } from "./factor-object.js";
import { factorDense, type Method, type RefineOption } from "./solve.js";

export { Factorization };

/** The LU factors of a square matrix. */
export class LuFactorization<M extends Mode = "promise"> extends Factorization<M> {}
/** The Cholesky factor of a Hermitian positive definite matrix. */
export class CholeskyFactorization<M extends Mode = "promise"> extends Factorization<M> {}
/** The QR factors of a matrix of full rank. It solves by least squares if tall, and for the least norm if wide. */
export class QrFactorization<M extends Mode = "promise"> extends Factorization<M> {}

export interface LuFactorOptions extends RunOptions, ConditionOption, RefineOption {
  /** `"partial"` by default. */
  readonly pivoting?: Pivoting;
}
export interface CholeskyFactorOptions extends RunOptions, ConditionOption, RefineOption, TriangleOption {}
export interface QrFactorOptions extends RunOptions, ConditionOption {}

/** Factors a square matrix once, for many solves. A singular one is refused when it is solved with. */
export type LuFactor<M extends Mode> = (A: MatrixInput, options?: LuFactorOptions) => Outcome<M, LuFactorization<M>>;
/** Factors a Hermitian positive definite matrix once, for many solves. */
export type CholeskyFactor<M extends Mode> = (
  A: MatrixInput,
  options?: CholeskyFactorOptions,
) => Outcome<M, CholeskyFactorization<M>>;
/** Factors a matrix of any shape once, for many least-squares solves. */
export type QrFactor<M extends Mode> = (A: MatrixInput, options?: QrFactorOptions) => Outcome<M, QrFactorization<M>>;

interface FactorInput {
  readonly id: number;
  readonly A: Dense;
  readonly method: Method;
}

function publish({ id, A }: FactorInput, system: FactoredSystem, { graph, tileSize }: Workshop): Factored {
  graph.wait();
  const saved = saveSystem(system);
  keepResident(id, system);
  return {
    id,
    rows: A.rows,
    cols: A.cols,
    dtype: A.dtype,
    tileSize,
    rcond: system.rcond,
    zeroPivot: system.zeroPivot,
    saved,
  };
}

const squareJob = defineJob("factor", (input: FactorInput, workshop) =>
  publish(input, factorDense(input.A, input.method, workshop), workshop),
);

const qrJob = defineJob("factor by QR", (input: FactorInput, workshop) => {
  const A = requireFinite(input.A, "A");
  const tall = A.rows >= A.cols ? A : conjugateInPlace(transposeDense(A));
  return publish(input, factorLeastSquares(workshop.graph, workshop.load(tall, "A")), workshop);
});

interface Kind {
  readonly job: Job<FactorInput, Factored>;
  readonly Made: FactorsMaker;
  /** Its flops over LU's. */
  readonly share: number;
}

function describeFactor(
  { job, Made, share }: Kind,
  A: Dense,
  method: Method,
  options: RunOptions & ConditionOption,
): Call<unknown> {
  return call({
    job,
    input: { id: newFactorsId(), A, method },
    options,
    cost: costOf(A, share * eliminationFlops(A)),
    finish: (factored, execute) =>
      new Made(factored, { threads: options.threads, illConditioned: options.illConditioned }, execute),
  });
}

export function describeLuFactor(a: unknown, options: LuFactorOptions = {}): Call<unknown> {
  checkCallOptions("luFactor", options, { pivoting: aPivoting, refine: aBoolean, illConditioned: aConditionRule });
  const A = readDense(a, "A");
  requireSquare("luFactor", A);
  const { pivoting, refine } = options;
  return describeFactor({ job: squareJob, Made: LuFactorization, share: 1 }, A, { pivoting, refine }, options);
}

export function describeCholeskyFactor(a: unknown, options: CholeskyFactorOptions = {}): Call<unknown> {
  checkCallOptions("choleskyFactor", options, {
    triangle: aTriangle,
    refine: aBoolean,
    illConditioned: aConditionRule,
  });
  const A = readDense(a, "A");
  requireSquare("choleskyFactor", A);
  const { triangle, refine } = options;
  return describeFactor(
    { job: squareJob, Made: CholeskyFactorization, share: 0.5 },
    A,
    { assume: "positive", triangle, refine },
    options,
  );
}

export function describeQrFactor(a: unknown, options: QrFactorOptions = {}): Call<unknown> {
  checkCallOptions("qrFactor", options, { illConditioned: aConditionRule });
  return describeFactor({ job: qrJob, Made: QrFactorization, share: 2 }, readDense(a, "A"), {}, options);
}
