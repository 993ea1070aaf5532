import os from 'node:os';
import { tryOrUndefined } from './try-or-undefined.js';

// `performance.now` and Node's timers stand still while Linux is suspended. The wall clock goes on, but it also
// jumps when NTP sets it, as on a Raspberry Pi after each boot. The system's uptime goes on and never jumps, but is
// slow to read. So it is read only when the wall clock has jumped.

/** Some systems give their uptime in whole seconds. */
const MIN_JUMP_MS = 2000;
/** How late `setDeadline` can be after a suspend. */
const MAX_TIMER_MS = 5000;

let wallLeadMs = Date.now() - performance.now();
let uptimeLeadMs = readUptimeLead();
let totalSuspendedMs = 0;
let lastSuspend = { endedAt: -Infinity, durationMs: 0 };

/** The clock for deadlines, in milliseconds. It counts time spent suspended, and ignores the time of day. */
export function now(): number {
  const runningMs = performance.now();
  const leadMs = Date.now() - runningMs;
  if (Math.abs(leadMs - wallLeadMs) >= MIN_JUMP_MS) {
    wallLeadMs = leadMs;
    checkForSuspend(runningMs);
  }
  return runningMs + totalSuspendedMs;
}

/** How long the last suspend took, if it came after this reading of `now`. Otherwise 0. */
export function suspendedMsSince(time: number): number {
  now();
  return lastSuspend.endedAt > time ? lastSuspend.durationMs : 0;
}

/** Calls `onDue` once `now` has reached `at`, and never sooner. Returns a function that cancels it. */
export function setDeadline(at: number, onDue: () => void): () => void {
  if (at === Infinity) return () => undefined;
  const wait = (): NodeJS.Timeout =>
    setTimeout(check, Math.min(Math.max(0, Math.ceil(at - now())), MAX_TIMER_MS));
  let timer = wait();
  function check(): void {
    if (now() >= at) onDue();
    else timer = wait();
  }
  return () => {
    clearTimeout(timer);
  };
}

function checkForSuspend(runningMs: number): void {
  const leadMs = readUptimeLead();
  const durationMs = Math.round(leadMs - uptimeLeadMs);
  uptimeLeadMs = leadMs;
  if (Number.isNaN(durationMs) || durationMs < MIN_JUMP_MS) return;
  totalSuspendedMs += durationMs;
  lastSuspend = { endedAt: runningMs + totalSuspendedMs, durationMs };
}

/** NaN if the system does not give its uptime. */
function readUptimeLead(): number {
  return (tryOrUndefined(() => os.uptime()) ?? NaN) * 1000 - performance.now();
}
