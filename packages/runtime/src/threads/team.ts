import { type Engine, kernelModule, SCRATCH_BYTES } from "@supertile/kernels";
import { DTYPES } from "@supertile/matrix";
import type { Context } from "../context.js";
import { later } from "../timer.js";
import { Board } from "./board.js";
import type { Pool } from "./pool.js";

/** Heap for each slot's arguments; a product of three tiles takes 160 bytes. */
const RECORD_BYTES_PER_SLOT = 256;
/** How soon after the event loop turns idle workers are sent home, which lets the process exit. */
const LEASE_MILLISECONDS = 5;

/** The executor whose tasks are on a board. */
export interface Tenant {
  /** Publishes its tasks, and tells whether any is unfinished. */
  isRunning(): boolean;
  drain(): void;
}

/** A board, the workers that serve it, and their share of the heap. One graph at a time uses it. */
export class Team {
  readonly board: Board;
  /** A ring in the heap for the tasks' arguments; the workers' scratch follows it. */
  readonly records: { readonly address: number; readonly bytes: number };
  tenant: Tenant | undefined;
  private leased = false;

  constructor(
    private readonly context: Context,
    private readonly pool: Pool,
    readonly threads: number,
    readonly engine: Engine,
  ) {
    this.board = Board.create(threads);
    const bytes = RECORD_BYTES_PER_SLOT * this.board.window;
    this.records = { address: context.allocate(bytes + (threads - 1) * SCRATCH_BYTES, false), bytes };
  }

  get busy(): boolean {
    return this.tenant?.isRunning() === true;
  }

  /** Finishes the present tenant's tasks. */
  vacate(): void {
    this.tenant?.drain();
  }

  /** Has the workers serve the board, if they do not already. */
  summon(): void {
    if (this.leased || this.threads === 1) return;
    this.leased = true;
    const { board, threads, records } = this;
    const shared = {
      threads,
      board: board.buffer,
      lease: board.lease,
      memory: this.context.heap.memory,
      engine: this.engine.module,
      kernels: DTYPES.map((_, type) => kernelModule(type)),
    };
    const scratch = records.address + records.bytes;
    this.pool.run(
      Array.from({ length: threads - 1 }, (_, k) => ({
        ...shared,
        worker: k + 1,
        scratch: scratch + k * SCRATCH_BYTES,
      })),
    );
    this.dismissWhenIdle();
  }

  dispose(): void {
    this.vacate();
    this.board.endLease();
    this.context.heap.free(this.records.address);
  }

  private dismissWhenIdle(): void {
    later(LEASE_MILLISECONDS, () => {
      if (this.busy) this.dismissWhenIdle();
      else {
        this.leased = false;
        this.board.endLease();
      }
    });
  }
}
