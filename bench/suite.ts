import type { DType } from "supertile";
import type { Subject } from "./measure.js";
import type { Lapack } from "./openblas/lapack.js";

export interface Settings {
  /** The order of the matrices, if not the suite's own. */
  readonly size?: number;
  readonly threads: number;
  readonly rounds: number;
  readonly tileSize?: number;
  readonly dtype: DType;
  /** Runs only the cases whose names contain this. */
  readonly only?: string;
  /** OpenBLAS's kernels: a value of OPENBLAS_CORETYPE. */
  readonly core: string;
}

/** An operation that both we and OpenBLAS can run on a problem of order n. */
export interface Case {
  readonly name: string;
  /** The order to use unless one is asked for; 4096 by default. */
  readonly size?: number;
  flops(n: number): number;
  ours(n: number, settings: Settings): Subject;
  /** Runs in OpenBLAS's process. */
  theirs(n: number, lapack: Lapack): Subject;
}

/** What a file in `suites/` exports. */
export interface Suite {
  run(settings: Settings): Promise<void>;
  /** Needed if it compares with OpenBLAS. */
  readonly cases?: readonly Case[];
}

export const DEFAULT_SIZE = 4096;

export function chosen<Named extends { readonly name: string }>(
  cases: readonly Named[],
  { only = "" }: Settings,
): Named[] {
  return cases.filter(({ name }) => name.includes(only));
}

/** The environment of a process that loads OpenBLAS. */
export function peerEnvironment({ core, threads }: Settings): NodeJS.ProcessEnv {
  const { OPENBLAS_L2_SIZE: _, ...inherited } = process.env;
  return { ...inherited, OPENBLAS_CORETYPE: core, OPENBLAS_NUM_THREADS: String(threads) };
}
