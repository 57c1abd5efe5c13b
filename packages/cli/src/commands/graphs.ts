import type { Command } from "commander";
import { addGraph } from "../graphs/graph-command.js";
import { addSimulate } from "../graphs/simulate-command.js";
import { addTrace } from "../graphs/trace-command.js";

export const GRAPH_COMMANDS: readonly ((program: Command) => void)[] = [addGraph, addTrace, addSimulate];
