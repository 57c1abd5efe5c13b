// Preloaded into every thread. The file that FAULT names arms one fault, which strikes a worker in the middle of a task.
const { existsSync, readFileSync, rmSync } = require("node:fs");
const { isMainThread, workerData } = require("node:worker_threads");

const FAULTS = {
  exit: () => process.exit(1),
  trap: () => {
    throw new WebAssembly.RuntimeError("unreachable");
  },
};
const role = workerData?.port ? "conductor" : "worker";

function strike() {
  if (!existsSync(process.env.FAULT)) return;
  const [victim, fault] = readFileSync(process.env.FAULT, "utf8").split(" ");
  if (victim !== role) return;
  rmSync(process.env.FAULT);
  FAULTS[fault]();
}

if (!isMainThread) {
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, [module, imports]) {
      const engine = imports["engine.as"];
      if (!engine) return new Instance(module, imports);
      const multiplyPanels = (...args) => {
        strike();
        engine.multiplyPanels(...args);
      };
      return new Instance(module, { ...imports, "engine.as": { ...engine, multiplyPanels } });
    },
  });
}
