// The script of the thread that conducts for the promise API.
import { workerData } from "node:worker_threads";
import { conductFor } from "./serve.js";

conductFor(workerData.port);
