import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import { describeInv, type Inv } from "../../functions/inverse.js";

export type { InverseMethod } from "@supertile/algorithms";
export type { InvOptions } from "../../functions/inverse.js";

export const inv: Inv<"sync"> = bind(execute, describeInv);
