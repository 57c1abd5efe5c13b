// `supertile/graph`: what can be done with a trace. No other entry point loads this, or the libraries under it.
export { type Analysis, analyze } from "./analysis.js";
export { formatTrace, type TraceFormat, type TraceFormatOptions } from "./formats/index.js";
export { type GraphlibGraph, type GraphlibNode, toGraphlib } from "./graphlib.js";
export { type Simulation, type SimulationOptions, simulate } from "./simulation/simulate.js";
export { parseTrace } from "./stored.js";
