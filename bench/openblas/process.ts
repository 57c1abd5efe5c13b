// OpenBLAS runs in a process of its own, since it reads its kernels and thread count from the environment as it loads.
import { timerOf } from "../measure.js";
import type { Suite } from "../suite.js";
import { loadOpenBlas } from "./lapack.js";

export interface PeerRequest {
  readonly suite: string;
  readonly name: string;
  readonly n: number;
}

const { lapack, description } = loadOpenBlas();
let current: { key: string; timer: () => number } | undefined;

process.on("message", async (request: PeerRequest) => {
  const key = JSON.stringify(request);
  if (current?.key !== key) {
    const { cases = [] }: Suite = await import(request.suite);
    const [found] = cases.filter(({ name }) => name === request.name);
    current = { key, timer: timerOf(found.theirs(request.n, lapack)) };
  }
  process.send?.(current.timer());
});
process.send?.(description);
