// One timed run in a process or an MPI job of its own. It takes a `Request` and prints a `Reply`, both as JSON.

import { TileCache } from "supertile/disk";
import { ProcessGrid, startMpi } from "supertile/mpi";
import { peakBytes } from "../peak-memory.mjs";
import type { Reply, Request } from "./launch.js";
import { attempt } from "./problem.js";

/** A first run of at most this order starts the threads and compiles the kernels. */
const WARM_UP_ORDER = 2048;

const { cache, ranks, ...problem }: Request = JSON.parse(process.argv[2]);
const disk = cache ? new TileCache({ memory: cache }) : undefined;
const storage = ranks ? new ProcessGrid() : disk;
attempt({ ...problem, n: ranks ? problem.n : Math.min(problem.n, WARM_UP_ORDER) }, storage);
const reply: Reply = { ...attempt(problem, storage), peakBytes: peakBytes() };
if (!ranks || startMpi().rank === 0) console.log(JSON.stringify(reply));
