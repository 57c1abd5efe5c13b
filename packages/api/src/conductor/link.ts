import type { Endpoint } from "comlink";
import type { Link } from "./protocol.js";

/** Loaded on demand, so that a program with small problems never pays for it. */
export function loadComlink(): typeof import("comlink") {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("comlink");
}

export function startConductor(onDeath: (cause: string) => void): Link {
  const { MessageChannel, Worker } = process.getBuiltinModule("node:worker_threads");
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL("./conductor.js", import.meta.url), {
    workerData: { port: port2 },
    transferList: [port2],
    // Flags such as --input-type or --import are for the user's script, and can stop ours from loading.
    execArgv: [],
  });
  worker.on("error", (error) => onDeath(error.message));
  worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
  return {
    endpoint: port1 as unknown as Endpoint,
    engage: () => worker.ref(),
    release: () => {
      worker.unref();
      // Adding a listener refs a port, so this cannot be done once at the start.
      port1.unref();
    },
    terminate: () => void worker.terminate(),
  };
}
