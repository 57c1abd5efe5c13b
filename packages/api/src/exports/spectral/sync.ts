import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import * as the from "./functions.js";

export type { EighOptions, EighResult, RankOptions, SvdOptions, SvdResult } from "./functions.js";

export const eigh: the.Eigh<"sync"> = bind(execute, the.describeEigh);
export const svd: the.Svd<"sync"> = bind(execute, the.describeSvd);
export const pinv: the.Pinv<"sync"> = bind(execute, the.describePinv);
export const rank: the.Rank<"sync"> = bind(execute, the.describeRank);
export const nullSpace: the.NullSpace<"sync"> = bind(execute, the.describeNullSpace);
export const cond: the.Cond<"sync"> = bind(execute, the.describeCond);
