import type { Log } from '../common/log.js';
import { runProgram } from '../common/run-program.js';

const NOTIFY_TIMEOUT_MS = 10_000;
/** A shortage of memory or processes may pass before systemd's time runs out. */
const RETRY_MS = 2000;
const MAX_ATTEMPTS = 5;
/** More than the usual two, so that one slow ping on a small machine does not cause a restart. */
const WATCHDOG_PINGS_PER_PERIOD = 3;
const PING = ['WATCHDOG=1'];

export interface Systemd {
  /** `status` is what `systemctl status` shows. */
  readonly ready: (status?: string) => Promise<void>;
  readonly reloading: () => Promise<void>;
}

/**
 * Pings systemd's watchdog from the event loop, so that a stuck bridge is restarted. Does nothing without systemd.
 * It runs `systemd-notify`, because Node cannot write to a Unix datagram socket without a native module.
 */
export function systemdNotifier(log: Log): Systemd {
  const { NOTIFY_SOCKET, WATCHDOG_USEC } = process.env;
  let hasWarned = false;
  /** The newest message of the service's state. An older one must not be sent after it. */
  let newestState: readonly string[] | undefined;

  /** False if another attempt may help. */
  async function send(messages: readonly string[]): Promise<boolean> {
    const result = await runProgram('systemd-notify', messages, NOTIFY_TIMEOUT_MS);
    if (result.kind === 'interrupted') return false;
    const isSent = result.kind === 'exited' && result.code === 0;
    if (!isSent && !hasWarned)
      log.warn(
        `cannot notify systemd: ${result.message}. Check the free memory, and that the unit has NotifyAccess=all and systemd-notify on its PATH`,
      );
    hasWarned = !isSent;
    return isSent;
  }

  /** Resolves after the first attempt. */
  async function notify(messages: readonly string[], attempt = 1): Promise<void> {
    const isOutdated = messages !== PING && messages !== newestState;
    if (!NOTIFY_SOCKET || isOutdated || (await send(messages))) return;
    if (attempt < MAX_ATTEMPTS) setTimeout(() => void notify(messages, attempt + 1), RETRY_MS).unref();
  }

  function notifyState(...messages: string[]): Promise<void> {
    newestState = messages;
    return notify(messages);
  }

  const periodMs = Number(WATCHDOG_USEC) / 1000;
  if (periodMs > 0) setInterval(() => void notify(PING), periodMs / WATCHDOG_PINGS_PER_PERIOD).unref();
  return {
    ready: (status = '') => notifyState('READY=1', `STATUS=${status}`),
    reloading: () => notifyState('RELOADING=1', `MONOTONIC_USEC=${process.hrtime.bigint() / 1000n}`),
  };
}
