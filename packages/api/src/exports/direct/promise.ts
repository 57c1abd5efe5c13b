import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import { describeInv, type Inv } from "../../functions/inverse.js";

export type { InverseMethod } from "@supertile/algorithms";
export type { InvOptions } from "../../functions/inverse.js";

export const inv: Inv<"promise"> = bind(execute, describeInv);
