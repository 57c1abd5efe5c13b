import { type Engine, kernelCode } from "@supertile/kernels";
import { context } from "../context.js";
import { now } from "../timer.js";
import { encodedBytes, encodeTask } from "./encode.js";
import { type Executor, failureOf, type Monitor } from "./executor.js";
import { originOf, type Task } from "./task.js";

/** Runs each task on the calling thread as it arrives. Program order needs no analysis and no queue. */
export class InlineExecutor implements Executor {
  constructor(
    private readonly engine: Engine,
    private readonly monitor: Monitor,
  ) {}

  submit(task: Task): void {
    const { monitor } = this;
    const owner = context();
    const start = monitor.timed ? now() : 0;
    const address = owner.recordSpace(encodedBytes(task));
    encodeTask(task, owner.heap, address);
    const status = owner.host(this.engine).run(kernelCode(task.kernel.name, task.type), address);
    if (monitor.timed) monitor.ran(task.id, 0, start, now());
    if (status !== 0) monitor.fail(failureOf(task.kernel, originOf(task), status), task.id);
    monitor.advance(task.flops);
  }

  settle(): void {}

  drain(): void {}
}
