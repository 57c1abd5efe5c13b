import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import { describeEig, type Eig } from "../../functions/eig.js";
import { describeReorderSchur, describeSchur, type ReorderSchur, type Schur } from "../../functions/schur.js";
import { describeLyapunov, describeSylvester, type Lyapunov, type Sylvester } from "../../functions/sylvester.js";

export type * from "./types.js";

export const eig: Eig<"sync"> = bind(execute, describeEig);
export const schur: Schur<"sync"> = bind(execute, describeSchur);
export const reorderSchur: ReorderSchur<"sync"> = bind(execute, describeReorderSchur);
export const sylvester: Sylvester<"sync"> = bind(execute, describeSylvester);
export const lyapunov: Lyapunov<"sync"> = bind(execute, describeLyapunov);
