import { nodeCommand, PeerProcess } from "../peers/process.js";
import type { Rival } from "../peers/rival.js";
import { results } from "../report/results.js";
import { type Settings, wants } from "../suite.js";
import { install } from "./install.js";

/** The name on npm of each file in `libraries/`. */
export const LIBRARIES: Readonly<Record<string, string>> = {
  "ml-matrix": "ml-matrix",
  mathjs: "mathjs",
  "numpy-ts": "numpy-ts",
  eigen: "eigen",
  jax: "@jax-js/jax",
};

function library(key: string, name: string, settings: Settings): Rival {
  const command = nodeCommand(new URL("./process.ts", import.meta.url), key, name);
  const peer = new PeerProcess({ name, command }, settings);
  return {
    name,
    peer: "javascript",
    open: async () => {
      const obstacle = install(key, name);
      if (obstacle) results.omit(name, obstacle);
      return !obstacle && peer.open();
    },
    enter: (problem, n) => peer.enter({ problem, n }),
    close: () => peer.close(),
  };
}

/** They make their own inputs, from the name of an everyday problem. */
export function javascriptRivals(settings: Settings): Rival[] {
  return Object.entries(LIBRARIES).flatMap(([key, name]) =>
    wants(key, settings) ? [library(key, name, settings)] : [],
  );
}
