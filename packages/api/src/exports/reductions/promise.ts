import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import * as the from "../../functions/reductions.js";

export type * from "./types.js";

export const hessenberg: the.Hessenberg<"promise"> = bind(execute, the.describeHessenberg);
export const tridiagonalize: the.Tridiagonalize<"promise"> = bind(execute, the.describeTridiagonalize);
export const bidiagonalize: the.Bidiagonalize<"promise"> = bind(execute, the.describeBidiagonalize);
