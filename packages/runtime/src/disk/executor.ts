import type { LinAlgError } from "@supertile/matrix";
import type { Executor, Monitor } from "../graph/executor.js";
import { forEachBackedTile, Relay, type RelayOwner } from "../graph/relay.js";
import type { Task } from "../graph/task.js";
import type { RunSettings } from "../storage/backing.js";
import type { TileView } from "../storage/view.js";
import type { Courier } from "../threads/threaded.js";
import { diskBackingOf } from "./backing.js";
import type { Pager } from "./pager.js";
import { carryOne } from "./porter.js";
import type { DiskTile } from "./tiles.js";

/** Tasks held back to learn when each tile is next needed: more than a step of a factorisation of 90×90 tiles. */
const LOOKAHEAD = 8192;
/** Frames kept from eviction for each thread: the tiles of the task that it runs, and of the one that it will. */
const SPARED_PER_THREAD = 7;

interface HeldTask {
  readonly task: Task;
  /** Whether it writes each. */
  readonly tiles: Map<DiskTile, boolean>;
}

/**
 * Runs tasks on matrices that are on disk. The tasks yet to run tell which tiles to read ahead and which to evict; loads
 * and stores are posted among them, for the porter to carry out.
 */
export class DiskExecutor implements Executor, RelayOwner {
  readonly courier: Courier;
  private readonly relay: Relay;
  private readonly spared: number;
  private held: HeldTask[] = [];

  constructor(
    private readonly pager: Pager,
    settings: RunSettings,
    private readonly monitor: Monitor,
  ) {
    const { memory } = pager.holdings.heap;
    this.courier = { hasPorter: true, patience: 20, tend: (board, idle) => idle && carryOne(board, memory) };
    this.relay = new Relay(settings, monitor, this);
    this.spared = SPARED_PER_THREAD * settings.threads + 2;
  }

  get stopped(): boolean {
    return this.monitor.stopped;
  }

  submit(task: Task): void {
    this.pager.occupy(this);
    const tiles = new Map<DiskTile, boolean>();
    forEachBackedTile(task, (store, i, j, writes) => {
      const tile = diskBackingOf(store).tile(i, j);
      tiles.set(tile, writes || tiles.get(tile) === true);
    });
    for (const tile of tiles.keys()) tile.expect(task.id);
    if (this.held.push({ task, tiles }) === LOOKAHEAD + LOOKAHEAD / 8) this.release(LOOKAHEAD / 8);
  }

  settle(view: TileView, writing: boolean): void {
    this.release(this.held.length);
    this.relay.pool.settle(view, writing);
  }

  drain(): void {
    this.release(this.held.length);
    this.relay.pool.drain();
  }

  transferError(status: number): LinAlgError {
    return this.pager.transferError(status);
  }

  taskFailed(error: unknown): void {
    this.monitor.fail(error);
  }

  broke(error: unknown): void {
    this.pager.failure ??= error;
    this.monitor.fail(error);
  }

  /** Posts the oldest tasks that were held back. */
  private release(count: number): void {
    for (const held of this.held.splice(0, count)) {
      if (this.pager.failure) this.monitor.fail(this.pager.failure);
      if (!this.stopped) this.post(held);
      for (const tile of held.tiles.keys()) tile.used();
    }
  }

  private post({ task, tiles }: HeldTask): void {
    const { pager, relay } = this;
    const { frames } = pager;
    if (tiles.size > frames.capacity) {
      relay.pool.drain();
      const what = `a ${task.kernel.name} task on ${tiles.size} tiles`;
      const advice = task.kernel.operands.some(({ column }) => column) ? 'pivoting: "incremental"' : undefined;
      this.monitor.fail(pager.tooSmall(what, tiles.size * frames.frameBytes, advice));
      return;
    }
    const spared = Math.max(tiles.size, Math.min(this.spared, frames.capacity >> 1));
    for (const tile of tiles.keys()) frames.touch(tile);
    for (const [tile, writes] of tiles) {
      pager.fetch(tile, spared, (transfer) => relay.transfer(transfer));
      tile.dirty ||= writes;
    }
    if (!this.stopped) relay.compute(task);
  }
}
