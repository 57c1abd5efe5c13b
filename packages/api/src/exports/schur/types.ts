export type { EigOptions, EigResult } from "../../functions/eig.js";
export type { ReorderSchurOptions, SchurCondition, SchurOptions, SchurResult } from "../../functions/schur.js";
export type { SylvesterOptions } from "../../functions/sylvester.js";
