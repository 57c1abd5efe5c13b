import { existsSync } from "node:fs";
import { spawn } from "../support/processes.js";

/** Both are kept to shared memory on this machine. */
const LAUNCHERS = {
  MPICH: { command: "/usr/bin/mpiexec.mpich", flags: ["-launcher", "fork", "-hosts", "localhost"] },
  "Open MPI": {
    command: "/usr/bin/mpiexec.openmpi",
    flags: "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader".split(" "),
  },
};

export const MPIS = Object.keys(LAUNCHERS);
export const isInstalled = (mpi) => existsSync(LAUNCHERS[mpi].command);

export function mpiexec(mpi, ranks, args, options = {}) {
  const { command, flags } = LAUNCHERS[mpi];
  const env = { UCX_TLS: "self,sm", NO_COLOR: "1", ...options.env };
  return spawn(command, [...flags, "-n", String(ranks), process.execPath, ...args], { ...options, env });
}

export const job = (mpi, ranks, source, options?) =>
  mpiexec(mpi, ranks, ["--input-type=module", "-e", source], options);
