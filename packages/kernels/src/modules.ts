import { DTYPES } from "@supertile/matrix";
import { binaryOf } from "./binary.js";

const compiled: WebAssembly.Module[] = [];

/** The kernels of the scalar type at an index of `DTYPES`. V8 compiles each function when it is first called. */
export function kernelModule(type: number): WebAssembly.Module {
  compiled[type] ??= new WebAssembly.Module(binaryOf(DTYPES[type]));
  return compiled[type];
}

const positions = new Map<string, number>();

/** A number for a kernel and a scalar type, which means the same on every thread. */
export function kernelCode(name: string, type: number): number {
  if (positions.size === 0) {
    for (const [position, entry] of WebAssembly.Module.exports(kernelModule(type)).entries()) {
      positions.set(entry.name, position);
    }
  }
  const position = positions.get(name);
  if (position === undefined) throw new Error(`the kernel ${name} is declared but not defined`);
  return position * DTYPES.length + type;
}

/** The kernels of every scalar type, for another thread. */
export function kernelModules(): WebAssembly.Module[] {
  return DTYPES.map((_, type) => kernelModule(type));
}

/** Uses another thread's kernels, so that this one needs no binaries and both share the compiled code. */
export function adoptKernels(modules: readonly WebAssembly.Module[]): void {
  for (const [type, module] of modules.entries()) compiled[type] ??= module;
}
