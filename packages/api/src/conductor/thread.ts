import type { Worker } from "node:worker_threads";
import { LinAlgError } from "@supertile/matrix";
import type { Endpoint, Remote } from "comlink";
import type { Report } from "../call.js";
import { buffersIn, type Conductor, loadComlink, type Reply, type Request } from "./protocol.js";

/** The caller's end of a conductor thread, which runs one request at a time. */
export class ConductorThread {
  alive = true;
  private readonly comlink = loadComlink();
  private readonly worker: Worker;
  private readonly remote: Remote<Conductor>;
  private fail: ((error: Error) => void) | undefined;

  constructor() {
    const { MessageChannel, Worker } = process.getBuiltinModule("node:worker_threads");
    const { port1, port2 } = new MessageChannel();
    this.worker = new Worker(new URL("./conductor.js", import.meta.url), {
      workerData: { port: port2 },
      transferList: [port2],
      // Flags such as --input-type or --import are for the user's script, and can stop ours from loading.
      execArgv: [],
    });
    this.remote = this.comlink.wrap<Conductor>(port1 as unknown as Endpoint);
    // After comlink has added its listener, which refs the port. The worker alone decides whether the process lives.
    port1.unref();
    this.worker.on("error", (error) => this.die(error.message));
    this.worker.on("exit", (code) => this.die(`it exited with code ${code}`));
  }

  /** Takes over the typed arrays in the request's input. */
  async run(request: Request): Promise<Report> {
    this.worker.ref();
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.fail = reject;
        this.remote.run(this.comlink.transfer(request, buffersIn(request.input))).then(resolve, reject);
      });
      if (!("error" in reply)) return reply;
      const { code, message, ...details } = reply.error;
      throw new LinAlgError(code, message, details);
    } finally {
      this.fail = undefined;
      this.worker.unref();
    }
  }

  close(): void {
    this.alive = false;
    void this.worker.terminate();
  }

  private die(cause: string): void {
    this.alive = false;
    this.fail?.(new LinAlgError("WORKER_FAILED", `the thread that conducts the computation failed: ${cause}`));
  }
}
