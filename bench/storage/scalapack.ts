// One timed run of ScaLAPACK on a grid of one row, under MPICH's mpiexec. Likewise takes a `Request`.
import koffi from "koffi";
import { general } from "../problems.js";
import type { Reply, Request } from "./launch.js";

const BLOCK = 128;

const { operation, n, ranks = 1 }: Request = JSON.parse(process.argv[2]);
// As supertile/mpi does: UCX's memory hooks can crash Node.
process.env.UCX_MEM_EVENTS ??= "no";
koffi.config({ sync_stack_size: 16 << 20 });
const library = koffi.load("libscalapack-mpich.so.2.2", { global: true });

/** Calls a Fortran routine, every argument by reference. */
function call(routine: string, ...args: (number | string | ArrayBufferView)[]): void {
  const pointers = args.map((arg) =>
    typeof arg === "number" ? Int32Array.of(arg) : typeof arg === "string" ? Buffer.from(arg) : arg,
  );
  library.func(`${routine}_`, "void", [...pointers.map(() => "void *"), "size_t"])(...pointers, 1);
}

const [me, size, grid, info] = [0, 1, 2, 3].map(() => new Int32Array(1));
call("blacs_pinfo", me, size);
call("blacs_get", -1, 0, grid);
call("blacs_gridinit", grid, "R", 1, ranks);
const columns = Array.from({ length: n }, (_, j) => j).filter((j) => Math.floor(j / BLOCK) % ranks === me[0]);
const descriptor = new Int32Array(9);
call("descinit", descriptor, n, n, BLOCK, BLOCK, 0, 0, grid, n, info);
const given = general(n, columns.length, "float64", 1 + me[0]);
if (operation === "Cholesky") for (const [local, j] of columns.entries()) given.set(j, local, n);

const A = given.data.slice();
const [tau, work] = [new Float64Array(n), new Float64Array(4 * BLOCK * (n + BLOCK))];
function timeOnce(): number {
  A.set(given.data);
  call("blacs_barrier", grid, "A");
  const start = performance.now();
  if (operation === "Cholesky") call("pdpotrf", "L", n, A, 1, 1, descriptor, info);
  else if (operation === "QR") call("pdgeqrf", n, n, A, 1, 1, descriptor, tau, work, work.length, info);
  else call("pdgetrf", n, n, A, 1, 1, descriptor, new Int32Array(n + BLOCK), info);
  call("blacs_barrier", grid, "A");
  if (info[0] !== 0) throw new Error(`ScaLAPACK reported ${info[0]}`);
  return performance.now() - start;
}

timeOnce();
const reply: Reply = { milliseconds: timeOnce(), error: 0, peakBytes: 0 };
if (me[0] === 0) console.log(JSON.stringify(reply));
call("blacs_exit", 0);
