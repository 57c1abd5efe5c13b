import * as promised from "../../dist/index.js";
import * as sync from "../../dist/sync.js";

const A = sync.Matrix.random(500, 500, { seed: 1 });
for (const { solve } of [sync, promised]) {
  const workers = new Set();
  const onTrace = ({ tasks }) => tasks.map(({ worker }) => workers.add(worker));
  let right = true;
  for (let call = 0; call < 300 && workers.size < 2; call++) {
    const x = await solve(A, A.slice(0, 500, 0, 1), { threads: 2, onTrace });
    right &&= x.data.every((entry, i) => Math.abs(entry - Number(i === 0)) < 1e-10);
    await new Promise((resolve) => setTimeout(resolve));
  }
  console.log(`${right ? "right" : "wrong"} on ${workers.size} threads`);
}
