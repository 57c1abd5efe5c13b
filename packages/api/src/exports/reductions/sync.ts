import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import * as the from "../../functions/reductions.js";

export type * from "./types.js";

export const hessenberg: the.Hessenberg<"sync"> = bind(execute, the.describeHessenberg);
export const tridiagonalize: the.Tridiagonalize<"sync"> = bind(execute, the.describeTridiagonalize);
export const bidiagonalize: the.Bidiagonalize<"sync"> = bind(execute, the.describeBidiagonalize);
