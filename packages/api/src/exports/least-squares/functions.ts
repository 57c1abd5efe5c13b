export * from "../../functions/banded.js";
export * from "../../functions/lstsq.js";
export * from "../../functions/norm.js";
