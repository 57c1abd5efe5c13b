import type { Command } from "commander";

export const GRAPH_COMMANDS: readonly ((program: Command) => void)[] = [];
