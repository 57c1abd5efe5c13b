import { bind } from "../../call.js";
import { executeSync as execute } from "../../execute-sync.js";
import { describeQz, describeReorderQz, type Qz, type ReorderQz } from "../../functions/qz.js";

export type { QzCondition, QzOptions, QzResult, ReorderQzOptions } from "../../functions/qz.js";

export const qz: Qz<"sync"> = bind(execute, describeQz);
export const reorderQz: ReorderQz<"sync"> = bind(execute, describeReorderQz);
