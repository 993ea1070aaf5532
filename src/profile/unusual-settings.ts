import { parseDuration } from '../common/duration.js';
import { closestName } from '../common/suggest.js';
import type { ErrorReporter } from './compile/file-format.js';
import type { TimingFile } from './timing.js';

/** Outside its range, a duration probably has the wrong unit. */
const USUAL_DURATIONS = [
  { key: 'timeout', fromMs: 20, belowMs: 50_000 },
  { key: 'gap', fromMs: 0, belowMs: 10_000 },
  { key: 'guard', fromMs: 0, belowMs: 50_000 },
  { key: 'warm_up', fromMs: 100, belowMs: 500_000 },
  { key: 'cool_down', fromMs: 100, belowMs: 1_000_000 },
  { key: 'poll_interval', fromMs: 20, belowMs: 500_000 },
] as const;

/** The most common ones come first, because the first of equally close ones is offered. */
const BAUD_RATES = [
  9600, 19200, 38400, 115200, 57600, 4800, 2400, 1200, 14400, 28800, 76800, 230400, 460800, 921600, 600, 300,
];

/** Warns of `timeout: 500`, which is in seconds. Writing the unit out ends the warning. */
export function warnOfUnusualDurations(durations: TimingFile, warn: ErrorReporter): void {
  for (const { key, fromMs, belowMs } of USUAL_DURATIONS) {
    const text = durations[key]?.trim().toLowerCase() ?? '';
    const ms = parseDuration(text) ?? 0;
    const [, amount = '', unit] = /^([\d.]+)\s*(\w*)$/.exec(text) ?? [];
    const isLong = ms >= belowMs;
    if (isLong && unit === '')
      warn(
        [key],
        `${key} is ${amount} seconds. If you mean milliseconds, write ${amount}ms. If not, write ${amount}s`,
      );
    // Ten minutes between polls is a usual choice, but 500m is a slip for 500ms.
    if (isLong && unit === 'm' && (key !== 'poll_interval' || Number(amount) >= 100))
      warn(
        [key],
        `${key} is ${amount} minutes. If you mean milliseconds, write ${amount}ms. If not, write ${amount}min`,
      );
    if (ms > 0 && ms < fromMs && unit === 'ms')
      warn([key], `${key} is only ${amount} milliseconds. If you mean seconds, write ${amount}s`);
  }
}

export function warnOfUnusualBaudRate(baudRate: number | undefined, warn: ErrorReporter): void {
  if (baudRate === undefined || BAUD_RATES.includes(baudRate)) return;
  const distance = (rate: number): number => Math.abs(Math.log(rate / baudRate));
  const [nearest] = BAUD_RATES.toSorted((a, b) => distance(a) - distance(b));
  const likely = closestName(String(baudRate), BAUD_RATES.map(String)) ?? String(nearest);
  warn(
    ['baud_rate'],
    `${baudRate} is not a usual baud rate. Did you mean ${likely}? The device's manual or menu shows it`,
  );
}
