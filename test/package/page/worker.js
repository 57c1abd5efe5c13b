// A user's own Web Worker, which uses both interfaces.
import { Matrix, matmul, solve } from "./node_modules/supertile/dist/browser/index.js";
import * as sync from "./node_modules/supertile/dist/browser/sync.js";

const A = Matrix.random(400, 400, { seed: 1 });
const workers = new Set();
const onTrace = ({ tasks }) => tasks.map(({ worker }) => workers.add(worker));
let product;
do {
  product = sync.matmul(A, A, { threads: 2, onTrace });
  await new Promise((resolve) => setTimeout(resolve));
} while (crossOriginIsolated && workers.size < 2);
const same = String(product.data) === String((await matmul(A, A)).data);
postMessage({
  same,
  workers: workers.size,
  solved: Math.abs((await solve(A, product)).get(7, 7) - A.get(7, 7)) < 1e-9,
});
