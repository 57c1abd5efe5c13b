import type { Engine, KernelHost } from "@supertile/kernels";
import { context } from "../context.js";
import { encodedBytes } from "../graph/encode.js";
import type { Executor, Monitor } from "../graph/executor.js";
import { InlineExecutor } from "../graph/inline.js";
import type { Task } from "../graph/task.js";
import type { TileView } from "../storage/view.js";
import type { PolicyName } from "./policies.js";
import type { Team, Tenant } from "./team.js";
import { TaskWindow } from "./window.js";

/** How often a conductor with nothing to run looks at the signal and reports progress. */
const POLL_MILLISECONDS = 20;
/** An id before every task's. */
const ALL_TASKS = -1;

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

  constructor(
    private readonly threads: number,
    private readonly engine: Engine,
    private readonly policy: PolicyName,
    private readonly monitor: Monitor,
  ) {}

  submit(task: Task): void {
    const stay = this.stay ?? this.moveIn(task.id);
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
    }
    if (this.monitor.stopped) this.drain();
  }

  settle(view: TileView, writing: boolean): void {
    const { stay } = this;
    if (!stay) return;
    stay.window.publish();
    for (const id of stay.window.blockers(view, writing)) this.workUntil(stay, id);
    if (stay.team.board.stopped) this.drain();
  }

  drain(): void {
    const { stay } = this;
    if (!stay) return;
    stay.window.publish();
    while (stay.window.oldest < stay.window.end) this.retireOldest(stay);
    stay.team.tenant = undefined;
    this.stay = undefined;
    this.poll(stay);
  }

  isRunning(): boolean {
    const window = this.stay?.window;
    window?.publish();
    window?.retire();
    return window !== undefined && window.oldest < window.end;
  }

  private moveIn(firstId: number): Stay {
    const owner = context();
    const team = owner.teamOf(this.threads, this.engine);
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
    window.retire();
    window.publish();
    const target = window.end - (3 * stay.team.board.window) / 4;
    while (window.oldest < target || !window.hasRoom(bytes)) this.retireOldest(stay);
  }

  private retireOldest(stay: Stay): void {
    this.workUntil(stay, stay.window.oldest);
    stay.window.retire();
  }

  private workUntil(stay: Stay, id: number): void {
    const { board } = stay.team;
    const slot = stay.window.slotOf(id);
    while (!board.isFinished(slot)) {
      if (!board.runOne(0, stay.host)) board.idleUntil(slot, POLL_MILLISECONDS);
      if (this.monitor.watched) this.poll(stay);
    }
  }

  private poll(stay: Stay): void {
    const { board } = stay.team;
    const done = board.totalFlopsDone();
    this.monitor.advance(done - stay.flopsReported);
    stay.flopsReported = done;
    if (this.monitor.stopped && !board.stopped) board.stop(ALL_TASKS);
  }
}
