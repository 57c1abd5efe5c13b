import type { Computation } from "../computation.js";

export const SPECTRAL: readonly Computation[] = [];
