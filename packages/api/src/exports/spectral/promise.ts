import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import * as the from "./functions.js";

export type { EighOptions, EighResult, RankOptions, SvdOptions, SvdResult } from "./functions.js";

export const eigh: the.Eigh<"promise"> = bind(execute, the.describeEigh);
export const svd: the.Svd<"promise"> = bind(execute, the.describeSvd);
export const pinv: the.Pinv<"promise"> = bind(execute, the.describePinv);
export const rank: the.Rank<"promise"> = bind(execute, the.describeRank);
export const nullSpace: the.NullSpace<"promise"> = bind(execute, the.describeNullSpace);
export const cond: the.Cond<"promise"> = bind(execute, the.describeCond);
