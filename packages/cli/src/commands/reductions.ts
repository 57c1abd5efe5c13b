import type { Computation } from "../computation.js";

export const REDUCTIONS: readonly Computation[] = [];
