import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import * as the from "./functions.js";

export type { BandInput, LstsqOptions, LstsqResult, NormKind, SolveBandedOptions } from "./functions.js";

export const lstsq: the.Lstsq<"sync"> = bind(execute, the.describeLstsq);
export const solveBanded: the.SolveBanded<"sync"> = bind(execute, the.describeSolveBanded);
export const norm: the.Norm<"sync"> = bind(execute, the.describeNorm);
