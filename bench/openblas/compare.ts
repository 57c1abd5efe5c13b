import { runnerOf } from "../contest.js";
import { PAUSE_MILLISECONDS } from "../measure.js";
import { nodeCommand, PeerProcess } from "../peers/process.js";
import { compareWithRivals, type Rival } from "../peers/rival.js";
import { results } from "../report/results.js";
import { type Case, DEFAULT_SIZE, named, peerEnvironment, type Settings, wants } from "../suite.js";
import { missingFeature } from "./levels.js";
import type { LapackProblem } from "./process.js";

/** A graph that is given no thread count keeps less work than this on the calling thread, and so do the cases. */
const WORTH_THREADS_FLOPS = 2e7;

function openBlas(suite: string, core: string, settings: Settings): Rival {
  const name = `OpenBLAS ${core}`;
  const peer = new PeerProcess<LapackProblem>(
    {
      name,
      command: nodeCommand(new URL("./process.ts", import.meta.url)),
      env: peerEnvironment({ ...settings, core }),
      remedy: "on Debian, install libopenblas0-pthread, or set OPENBLAS_LIBRARY",
    },
    settings,
  );
  return {
    name,
    peer: "native",
    pause: PAUSE_MILLISECONDS,
    open: async () => {
      const missing = missingFeature(core);
      if (missing) results.omit(name, `this processor has no ${missing}`);
      return !missing && peer.open();
    },
    enter: (operation, n) => peer.enter({ suite, name: operation, n }),
    close: () => peer.close(),
  };
}

/** Runs each case of the suite at the URL `suite` in turn with OpenBLAS, in float64, at its own order or at `sizes`. */
export function compareWithOpenBlas(
  suite: string,
  cases: readonly Case[],
  settings: Settings,
  sizes?: readonly number[],
): Promise<void> {
  const cores = wants("openblas", settings) ? (settings.cores ?? [settings.core]) : [];
  return compareWithRivals(
    cases.map(({ name, size = DEFAULT_SIZE, flops }) => ({ name, sizes: sizes ?? [size], flops })),
    (name, n) => {
      const { flops, ours } = named(cases, name);
      return runnerOf(
        ours(n, { ...settings, dtype: "float64", threads: flops(n) < WORTH_THREADS_FLOPS ? 1 : settings.threads }),
      );
    },
    cores.map((core) => openBlas(suite, core, settings)),
    "GFLOP/s",
    settings,
  );
}
