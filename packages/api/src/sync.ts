// `supertile/sync`: the everyday functions, run on the calling thread.
import { bind } from "./call.js";
import { executeSync as execute } from "./execute-sync.js";
import * as the from "./functions/index.js";

export * from "./common.js";

export const matmul: the.Matmul<"sync"> = bind(execute, the.describeMatmul);
export const solve: the.Solve<"sync"> = bind(execute, the.describeSolve);
export const det: the.Det<"sync"> = bind(execute, the.describeDet);
export const slogdet: the.Slogdet<"sync"> = bind(execute, the.describeSlogdet);
export const cholesky: the.Cholesky<"sync"> = bind(execute, the.describeCholesky);
export const lu: the.Lu<"sync"> = bind(execute, the.describeLu);
export const qr: the.Qr<"sync"> = bind(execute, the.describeQr);
export const luFactor: the.LuFactor<"sync"> = bind(execute, the.describeLuFactor);
export const choleskyFactor: the.CholeskyFactor<"sync"> = bind(execute, the.describeCholeskyFactor);
export const qrFactor: the.QrFactor<"sync"> = bind(execute, the.describeQrFactor);

export type LuFactorization = the.LuFactorization<"sync">;
export type CholeskyFactorization = the.CholeskyFactorization<"sync">;
export type QrFactorization = the.QrFactorization<"sync">;

export * from "./exports/direct/sync.js";
export * from "./exports/least-squares/sync.js";
export * from "./exports/qz/sync.js";
export * from "./exports/reductions/sync.js";
export * from "./exports/schur/sync.js";
export * from "./exports/spectral/sync.js";
