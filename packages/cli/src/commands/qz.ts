import type { Computation } from "../computation.js";

export const QZ: readonly Computation[] = [];
