import type { Platform } from "./platform.js";

export const platform: Platform = {
  obstacleToThreads: globalThis.crossOriginIsolated ? undefined : "the page is not cross-origin isolated",
  canWait: globalThis.crossOriginIsolated === true && "DedicatedWorkerGlobalScope" in globalThis,
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  environment: () => undefined,
  now: () => performance.timeOrigin + performance.now(),
};
