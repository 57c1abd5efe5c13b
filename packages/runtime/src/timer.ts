import { platform } from "./platform.js";

// Taken now, so that a test framework's fake timers cannot leave workers running for ever.
const { setTimeout } = globalThis;

/** Runs `action` after a delay, without keeping the process alive for it. */
export function later(milliseconds: number, action: () => void): void {
  setTimeout(action, milliseconds).unref?.();
}

export const { now } = platform;
