import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import * as the from "./functions.js";

export type { BandInput, LstsqOptions, LstsqResult, NormKind, SolveBandedOptions } from "./functions.js";

export const lstsq: the.Lstsq<"promise"> = bind(execute, the.describeLstsq);
export const solveBanded: the.SolveBanded<"promise"> = bind(execute, the.describeSolveBanded);
export const norm: the.Norm<"promise"> = bind(execute, the.describeNorm);
