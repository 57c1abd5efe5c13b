import { type ChildProcess, fork } from "node:child_process";
import { finish, formatRate, inTurn, speedRatio, table, timerOf } from "../measure.js";
import { type Case, chosen, DEFAULT_SIZE, peerEnvironment, type Settings } from "../suite.js";
import type { PeerRequest } from "./process.js";

function reply<Message>(peer: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error("OpenBLAS did not run; on Debian, install libopenblas0-pthread"));
    peer.once("exit", fail).once("message", (message) => {
      peer.off("exit", fail);
      resolve(message as Message);
    });
  });
}

/** Runs each case of the suite at the URL `suite` in turn with OpenBLAS, in float64, and prints a table. */
export async function compareWithOpenBlas(suite: string, cases: readonly Case[], settings: Settings): Promise<void> {
  const peer = fork(new URL("./process.ts", import.meta.url), { env: peerEnvironment(settings) });
  try {
    console.log(`Against ${await reply<string>(peer)}\n`);
    const row = table("Operation", "n", "Ours, GFLOP/s", "OpenBLAS, GFLOP/s", "Ratio");
    for (const { name, size = DEFAULT_SIZE, flops, ours } of chosen(cases, settings)) {
      const n = settings.size ?? size;
      const subject = ours(n, { ...settings, dtype: "float64" });
      const timePeer = (): Promise<number> => {
        peer.send({ suite, name, n } satisfies PeerRequest);
        return reply<number>(peer);
      };
      const [times, peerTimes] = await inTurn([timerOf(subject), timePeer], settings.rounds);
      finish(name, subject);
      row(
        name,
        n,
        formatRate(flops(n), times),
        formatRate(flops(n), peerTimes),
        speedRatio(times, peerTimes).toFixed(2),
      );
    }
  } finally {
    peer.kill();
  }
}
