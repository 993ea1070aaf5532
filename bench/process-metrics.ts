import { eventually, required } from '../test/support/helpers.js';
import type { Program } from '../test/support/program.js';

export interface ProcessMetrics {
  heapMiB: number;
  /** Buffer memory, which is outside the heap. */
  buffersMiB: number;
  /** The part of the heap that is compiled code. */
  codeMiB: number;
  descriptors: number;
  listeners: number;
  /** The period of each timer that is set, if the program was started with WATCH_TIMERS. */
  timersMs: number[];
}

/** Start a program with this environment so that `readProcessMetrics` works on it. */
export const METRICS_ENV = {
  NODE_OPTIONS: `--expose-gc --import=${new URL('metrics-hook.js', import.meta.url).href}`,
};

export async function readProcessMetrics({ child, output }: Program): Promise<ProcessMetrics> {
  const from = output.stderr.length;
  child.kill('SIGUSR2');
  return JSON.parse(
    await eventually(() => required(/^metrics (.*)\n/m.exec(output.stderr.slice(from))?.[1])),
  ) as ProcessMetrics;
}
