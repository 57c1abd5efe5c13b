import type { Computation } from "../computation.js";

export const SCHUR: readonly Computation[] = [];
