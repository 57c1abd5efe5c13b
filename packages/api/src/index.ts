// `supertile`: the everyday functions, each giving a promise.
import { bind } from "./call.js";
import { executeAsync as execute } from "./execute-async.js";
import * as the from "./functions/index.js";

export * from "./common.js";

export const matmul: the.Matmul<"promise"> = bind(execute, the.describeMatmul);
export const solve: the.Solve<"promise"> = bind(execute, the.describeSolve);
export const det: the.Det<"promise"> = bind(execute, the.describeDet);
export const slogdet: the.Slogdet<"promise"> = bind(execute, the.describeSlogdet);
export const cholesky: the.Cholesky<"promise"> = bind(execute, the.describeCholesky);
export const lu: the.Lu<"promise"> = bind(execute, the.describeLu);
export const qr: the.Qr<"promise"> = bind(execute, the.describeQr);
export const luFactor: the.LuFactor<"promise"> = bind(execute, the.describeLuFactor);
export const choleskyFactor: the.CholeskyFactor<"promise"> = bind(execute, the.describeCholeskyFactor);
export const qrFactor: the.QrFactor<"promise"> = bind(execute, the.describeQrFactor);

export type LuFactorization = the.LuFactorization<"promise">;
export type CholeskyFactorization = the.CholeskyFactorization<"promise">;
export type QrFactorization = the.QrFactorization<"promise">;

export * from "./exports/direct/promise.js";
export * from "./exports/least-squares/promise.js";
export * from "./exports/qz/promise.js";
export * from "./exports/reductions/promise.js";
export * from "./exports/schur/promise.js";
export * from "./exports/spectral/promise.js";
