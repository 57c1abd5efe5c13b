import { bind } from "../../call.js";
import { executeAsync as execute } from "../../execute-async.js";
import { describeQz, describeReorderQz, type Qz, type ReorderQz } from "../../functions/qz.js";

export type { QzCondition, QzOptions, QzResult, ReorderQzOptions } from "../../functions/qz.js";

export const qz: Qz<"promise"> = bind(execute, describeQz);
export const reorderQz: ReorderQz<"promise"> = bind(execute, describeReorderQz);
