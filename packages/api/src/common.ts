// What `supertile` and `supertile/sync` export alike.
export type { Assumption, Pivoting } from "@supertile/algorithms";
export type { EngineName } from "@supertile/kernels";
export type { Complex, DType, ErrorCode, MatrixInput, Scalar, VectorInput } from "@supertile/matrix";
export { LinAlgError, Matrix } from "@supertile/matrix";
export type {
  Configuration,
  FinishedTask,
  PolicyName,
  Trace,
  TraceEdge,
  TraceMatrix,
  TraceOperand,
  TraceTask,
  TraceWait,
} from "@supertile/runtime";
export { configure } from "@supertile/runtime";
export type { FactorSolveOptions } from "./functions/factor-object.js";
export type {
  CholeskyFactorOptions,
  CholeskyOptions,
  LuFactorOptions,
  LuOptions,
  LuResult,
  QrFactorOptions,
  QrOptions,
  QrResult,
  SlogdetResult,
  SolveOptions,
} from "./functions/index.js";
export { type Info, info } from "./info.js";
export type { RunOptions } from "./options.js";
export type { Vector } from "./results.js";
