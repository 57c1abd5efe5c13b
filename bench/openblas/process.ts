// OpenBLAS reads its kernels and thread count from the environment as it loads, so each level needs a process.
import { serve } from "../peers/serve.js";
import { named, type Suite } from "../suite.js";
import { loadOpenBlas } from "./lapack.js";

export interface LapackProblem {
  /** The URL of the file that exports the cases. */
  readonly suite: string;
  readonly name: string;
  readonly n: number;
}

await serve<LapackProblem>(async () => {
  const { lapack, description } = loadOpenBlas();
  return {
    description,
    subjectOf: async ({ suite, name, n }) => {
      const { cases = [] }: Suite = await import(suite);
      return named(cases, name).theirs(n, lapack);
    },
  };
});
