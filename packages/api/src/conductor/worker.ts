// The script of the thread that conducts for the promise API.
import { workerData } from "node:worker_threads";
import { LinAlgError } from "@supertile/matrix";
import { adoptEngine } from "@supertile/runtime";
import { conduct } from "../call.js";
import "../sync.js";
import { ABORTED, buffersIn, type Conductor, loadComlink, PROGRESS, PROGRESS_UNIT } from "./protocol.js";

const { expose, transfer } = loadComlink();

const conductor: Conductor = {
  run({ plan, input, engine, flags }) {
    adoptEngine(engine);
    const signal = {
      get aborted(): boolean {
        return Atomics.load(flags, ABORTED) !== 0;
      },
      reason: new Error("aborted"),
    };
    const onProgress = (fraction: number): void => void Atomics.store(flags, PROGRESS, fraction * PROGRESS_UNIT);
    try {
      const report = conduct(plan, input, { signal, onProgress });
      return transfer(report, buffersIn(report.output));
    } catch (error) {
      if (!(error instanceof LinAlgError)) throw error;
      return { error: { ...error, message: error.message } };
    }
  },
};

expose(conductor, workerData.port);
