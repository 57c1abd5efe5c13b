import type { Computation } from "../computation.js";

export const DIRECT: readonly Computation[] = [];
