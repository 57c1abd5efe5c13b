// Matrices whose tiles are not all in this heap: on disk, or spread over MPI ranks.
import type { Engine } from "@supertile/kernels";
import { type Check, expecting, type FloatArray } from "@supertile/matrix";
import type { Executor, Monitor } from "../graph/executor.js";
import type { PolicyName } from "../threads/policies.js";
import type { TileStore } from "./store.js";

/** Where a matrix keeps its tiles, when not simply in the heap: a `TileCache` or a `ProcessGrid`. */
export abstract class TileStorage {
  abstract readonly kind: "disk" | "mpi";

  /** @internal Takes charge of a new store, which may be workspace for `parent`; or leaves it to the heap. */
  abstract back(store: TileStore, parent: TileStore | undefined): Backing | undefined;
}

export const aStorage: Check = expecting("a TileCache or a ProcessGrid", (value) => value instanceof TileStorage);

export type TilePlace = readonly [i: number, j: number];

/** A storage's side of one store. */
export interface Backing {
  readonly stager: Stager;
  /** What the store must allocate for itself. */
  readonly heapBytes: number;
  /** Where a tile lies for the task that is being posted. */
  addressOf(i: number, j: number): number;
  /** Calls `use` with the address of each of these tiles that this process is to read, or to write. */
  visit(tiles: Iterable<TilePlace>, writing: boolean, use: (i: number, j: number, address: number) => void): void;
  /** Completes entries that were read, with those that other processes read. */
  share?(entries: FloatArray): void;
  release(): void;
}

export interface RunSettings {
  readonly threads: number;
  readonly engine: Engine;
  readonly policy: PolicyName;
}

/** Brings tiles to the tasks that need them. All the backed stores of a graph have the same one. */
export interface Stager {
  executor(settings: RunSettings, monitor: Monitor): Executor;
}
