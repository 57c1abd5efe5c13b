import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import { describeEig, type Eig } from "../../functions/eig.js";
import { describeReorderSchur, describeSchur, type ReorderSchur, type Schur } from "../../functions/schur.js";
import { describeLyapunov, describeSylvester, type Lyapunov, type Sylvester } from "../../functions/sylvester.js";

export type * from "./types.js";

export const eig: Eig<"promise"> = bind(execute, describeEig);
export const schur: Schur<"promise"> = bind(execute, describeSchur);
export const reorderSchur: ReorderSchur<"promise"> = bind(execute, describeReorderSchur);
export const sylvester: Sylvester<"promise"> = bind(execute, describeSylvester);
export const lyapunov: Lyapunov<"promise"> = bind(execute, describeLyapunov);
