export * from "../../functions/eigh.js";
export * from "../../functions/subspaces.js";
export * from "../../functions/svd.js";
