// Several threads against one.
import { finish, formatRate, inTurn, speedRatio, table, timerOf } from "../measure.js";
import { isComplex } from "../problems.js";
import { chosen, DEFAULT_SIZE, type Settings } from "../suite.js";
import { cases } from "./factorizations.js";

export async function run(settings: Settings): Promise<void> {
  const n = settings.size ?? DEFAULT_SIZE;
  const row = table("Operation", "n", "1 thread, GFLOP/s", `${settings.threads} threads, GFLOP/s`, "Speed-up");
  for (const { name, flops, ours } of chosen(cases, settings)) {
    const subjects = [1, settings.threads].map((threads) => ours(n, { ...settings, threads }));
    const [alone, together] = await inTurn(subjects.map(timerOf), settings.rounds);
    for (const subject of subjects) finish(name, subject);
    const work = flops(n) * (isComplex(settings.dtype) ? 4 : 1);
    row(name, n, formatRate(work, alone), formatRate(work, together), speedRatio(together, alone).toFixed(2));
  }
}
