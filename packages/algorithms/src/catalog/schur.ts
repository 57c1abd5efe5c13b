import { upper } from "@supertile/runtime";
import { triangularSylvester } from "../sylvester/triangular.js";
import { SYLVESTER_VARIANTS, type SylvesterVariant } from "../sylvester/variants.js";
import type { CatalogEntry } from "./entry.js";

export const SCHUR: readonly CatalogEntry[] = [
  {
    name: "sylvester",
    summary: "A·X + X·B = C, for triangular A and B",
    choices: { variant: SYLVESTER_VARIANTS },
    enqueue: (graph, { matrix }, { variant }) =>
      triangularSylvester(graph, upper(matrix("A", "positive")), upper(matrix("B", "positive")), matrix("C"), {
        variant: variant as SylvesterVariant,
      }),
  },
];
