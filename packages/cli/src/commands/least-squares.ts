import type { Computation } from "../computation.js";

export const LEAST_SQUARES: readonly Computation[] = [];
