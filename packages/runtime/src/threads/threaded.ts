import type { Engine, KernelHost } from "@supertile/kernels";
import { LinAlgError } from "@supertile/matrix";
import { context } from "../context.js";
import { encodedBytes } from "../graph/encode.js";
import type { Executor, Monitor } from "../graph/executor.js";
import { InlineExecutor } from "../graph/inline.js";
import type { Task } from "../graph/task.js";
import { platform } from "../platform.js";
import type { TileView } from "../storage/view.js";
import { now } from "../timer.js";
import type { Board } from "./board.js";
import type { PolicyName } from "./policies.js";
import { type Team, type Tenant, WorkerLost } from "./team.js";
import { TaskWindow } from "./window.js";

/** How often a conductor with nothing to run looks at the signal and the workers, and reports progress. */
const POLL_MILLISECONDS = 20;
/** How often a live monitor hears of finished tasks: twice in a frame of a display. */
const LIVE_MILLISECONDS = 8;
/** An id before every task's. */
const ALL_TASKS = -1;

/** Carries out the transfers on a board, as far as the conductor has a part in that. */
export interface Courier {
  /** Whether a thread of its own does most of them. */
  readonly hasPorter: boolean;
  /** Milliseconds for which it can go untended. */
  readonly patience: number;
  /** Called between tasks, and again when the conductor is `idle`. Tells whether a transfer has finished. */
  tend(board: Board, idle: boolean): boolean;
}

/** A graph's stay on a team's board, from a task to the next time that it is drained. */
interface Stay {
  readonly team: Team;
  readonly window: TaskWindow;
  readonly host: KernelHost;
  flopsReported: number;
}

/** Runs tasks out of order on the pool. The conductor, while it waits for room or for a result, runs them too. */
export class ThreadedExecutor implements Executor, Tenant {
  private stay: Stay | undefined;
  private nextReport = 0;

  constructor(
    private readonly threads: number,
    private readonly engine: Engine,
    private readonly policy: PolicyName,
    private readonly monitor: Monitor,
    private readonly courier?: Courier,
  ) {}

  submit(task: Task): void {
    this.guarded(this.stay ?? this.moveIn(task.id), (stay) => this.post(stay, task));
    if (this.monitor.stopped) this.drain();
  }

  settle(view: TileView, writing: boolean): void {
    this.guarded(this.stay, (stay) => {
      stay.window.publish();
      for (const id of stay.window.blockers(view, writing)) this.workUntil(stay, id);
      if (stay.team.board.stopped) this.drain();
    });
  }

  drain(): void {
    this.guarded(this.stay, (stay) => {
      stay.window.publish();
      while (stay.window.oldest < stay.window.end) this.retireOldest(stay);
      this.moveOut(stay);
      this.poll(stay);
    });
  }

  /** Runs tasks for as long as there are any and something else is `pending`. */
  workWhile(pending: () => boolean): void {
    this.guarded(this.stay, (stay) => {
      const { window } = stay;
      window.publish();
      for (window.retire(); window.oldest < window.end && pending(); window.retire()) {
        this.step(stay, window.slotOf(window.oldest));
      }
    });
  }

  isRunning(): boolean {
    this.guarded(this.stay, ({ window, team }) => {
      window.publish();
      this.courier?.tend(team.board, false);
      window.retire();
      if (window.oldest < window.end) team.requireWhole();
    });
    return this.stay !== undefined && this.stay.window.oldest < this.stay.window.end;
  }

  /** Acts on the board, if there is one. Losing a worker fails the graph, whose tasks are abandoned. */
  private guarded(stay: Stay | undefined, act: (stay: Stay) => void): void {
    if (!stay) return;
    try {
      if (stay.team.broken) throw new WorkerLost();
      act(stay);
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error;
      this.moveOut(stay);
      this.monitor.fail(new LinAlgError("WORKER_FAILED", "a worker thread died part-way through the computation"));
    }
  }

  private post(stay: Stay, task: Task): void {
    const { window, team } = stay;
    const bytes = encodedBytes(task);
    if (2 * bytes > team.records.bytes) {
      // A column of thousands of tiles does not fit the ring, and runs alone.
      this.drain();
      if (!this.monitor.stopped) new InlineExecutor(this.engine, this.monitor).submit(task);
      return;
    }
    if (!window.hasRoom(bytes)) this.makeRoom(stay, bytes);
    window.post(task);
    team.summon();
    if (window.hasBatch) {
      window.retire();
      window.publish();
      this.courier?.tend(team.board, false);
    }
  }

  private moveOut({ team }: Stay): void {
    team.tenant = undefined;
    this.stay = undefined;
  }

  private moveIn(firstId: number): Stay {
    const owner = context();
    const team = owner.teamOf(platform.canWait ? this.threads : 1, this.engine, this.courier?.hasPorter === true);
    team.vacate();
    team.tenant = this;
    team.board.open(this.policy, this.monitor.timed);
    const window = new TaskWindow(team, owner.heap, this.monitor, firstId);
    this.stay = { team, window, host: owner.host(this.engine), flopsReported: 0 };
    return this.stay;
  }

  /** Frees a quarter of the window, so that enqueueing and running alternate in batches. */
  private makeRoom(stay: Stay, bytes: number): void {
    const { window } = stay;
    // A quarter of its tasks, however many there are: it may be edges or arguments that have filled it.
    const target = window.end - (3 * (window.end - window.oldest)) / 4;
    window.retire();
    window.publish();
    while (window.oldest < target || !window.hasRoom(bytes)) this.retireOldest(stay);
  }

  private retireOldest(stay: Stay): void {
    this.workUntil(stay, stay.window.oldest);
    stay.window.retire();
  }

  private workUntil(stay: Stay, id: number): void {
    const slot = stay.window.slotOf(id);
    while (!stay.team.board.isFinished(slot)) this.step(stay, slot);
  }

  /** Does one thing that is ready, or else waits a while for the task in `slot`. */
  private step(stay: Stay, slot: number): void {
    const { courier } = this;
    const { board } = stay.team;
    const busy = courier?.tend(board, false) || board.runOne(0, stay.host) || courier?.tend(board, true);
    if (!busy && !board.idleUntil(slot, courier?.patience ?? POLL_MILLISECONDS)) stay.team.requireWhole();
    if (this.monitor.watched) this.poll(stay);
  }

  private poll(stay: Stay): void {
    const { board } = stay.team;
    if (this.monitor.live && now() >= this.nextReport) {
      stay.window.reportFinished();
      this.nextReport = now() + LIVE_MILLISECONDS;
    }
    const done = board.totalFlopsDone();
    this.monitor.advance(done - stay.flopsReported);
    stay.flopsReported = done;
    if (this.monitor.stopped && !board.stopped) board.stop(ALL_TASKS);
  }
}
