import { type Engine, kernelModules, SCRATCH_BYTES } from "@supertile/kernels";
import type { Context } from "../context.js";
import { later } from "../timer.js";
import { Attendance, Board } from "./board.js";
import type { Pool } from "./pool.js";
import { whenStuck } from "./shared.js";

/** Heap for each slot's arguments; a product of three tiles takes 160 bytes. */
const RECORD_BYTES_PER_SLOT = 256;
/** How soon after the event loop turns idle workers are sent home, which lets the process exit. */
const LEASE_MILLISECONDS = 5;

/** Thrown through the scheduler, whose state a dead worker may have left half changed. */
export class WorkerLost extends Error {}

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
  /** Whether it has lost a worker, so that it must be replaced. */
  broken = false;
  private leased = false;

  constructor(
    private readonly context: Context,
    private readonly pool: Pool,
    readonly threads: number,
    readonly engine: Engine,
    /** Whether one more thread comes with them, to move tiles to and from the disk. */
    readonly hasPorter: boolean,
  ) {
    this.board = Board.create(threads);
    const bytes = RECORD_BYTES_PER_SLOT * this.board.window;
    this.records = { address: context.allocate(bytes + (threads - 1) * SCRATCH_BYTES, false), bytes };
    whenStuck(this.requireWhole);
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
    if (this.leased || this.members === 1) return;
    this.leased = true;
    const { board, threads, records } = this;
    const shared = {
      threads,
      board: board.buffer,
      lease: board.lease,
      memory: this.context.heap.memory,
      engine: this.engine,
      kernels: kernelModules(),
    };
    const scratch = records.address + records.bytes;
    this.pool.run(
      Array.from({ length: this.members - 1 }, (_, k) => ({
        ...shared,
        worker: k + 1,
        scratch: scratch + k * SCRATCH_BYTES,
      })),
    );
    this.dismissWhenIdle();
  }

  /** Checks that no worker has died at the board. If one has, none of the others touches the heap after this. */
  isWhole(): boolean {
    for (let worker = 1; worker < this.members && !this.broken; worker++) {
      if (this.hasDied(worker)) this.breakUp();
    }
    return !this.broken;
  }

  readonly requireWhole = (): void => {
    if (!this.isWhole()) throw new WorkerLost();
  };

  dispose(): void {
    this.vacate();
    whenStuck(undefined);
    this.board.endLease();
    this.context.heap.free(this.records.address);
  }

  /** The conductor, the workers, and last the porter. */
  private get members(): number {
    return this.threads + Number(this.hasPorter);
  }

  /** One that leaves in good order says so before it lets go of its job. */
  private hasDied(worker: number): boolean {
    const ended = this.pool.hasEnded(worker - 1);
    const attendance = Atomics.load(this.board.attendance, worker);
    return attendance === Attendance.failed || (ended && attendance === Attendance.serving);
  }

  private hasStopped(worker: number): boolean {
    return Atomics.load(this.board.attendance, worker) !== Attendance.serving || this.pool.hasEnded(worker - 1);
  }

  private breakUp(): void {
    this.broken = true;
    this.board.endLease();
    this.pool.close();
    for (let worker = 1; worker < this.members; worker++) {
      while (!this.hasStopped(worker)) Atomics.wait(this.board.attendance, worker, Attendance.serving, 1);
    }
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
