// The script of a pool thread.
import { KernelHost } from "@supertile/kernels";
import { Board } from "./board.js";

export interface WorkerJob {
  readonly worker: number;
  readonly threads: number;
  readonly board: SharedArrayBuffer | undefined;
  readonly lease: number;
  readonly memory: WebAssembly.Memory;
  readonly scratch: number;
  readonly engine: WebAssembly.Module;
  /** By scalar type. */
  readonly kernels: readonly WebAssembly.Module[];
}

/** Runs ready tasks until the lease ends. There is no message per task. */
export default function serve(job: WorkerJob): void {
  const board = new Board(job.threads, job.board);
  const host = new KernelHost(job.memory, job.engine, job.scratch, (type) => job.kernels[type]);
  while (board.lease === job.lease) if (!board.runOne(job.worker, host)) board.idle(job.lease);
}
