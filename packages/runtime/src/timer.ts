// Taken now, so that a test framework's fake timers cannot leave workers running for ever.
const { setTimeout } = globalThis;

/** Runs `action` after a delay, without keeping the process alive for it. */
export function later(milliseconds: number, action: () => void): void {
  setTimeout(action, milliseconds).unref?.();
}

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}
