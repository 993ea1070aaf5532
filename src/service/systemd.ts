import { execFile } from 'node:child_process';
import type { Log } from '../common/log.js';

const NOTIFY_TIMEOUT_MS = 10_000;
/** More than the usual two, so that one slow ping on a small machine does not cause a restart. */
const WATCHDOG_PINGS_PER_PERIOD = 3;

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
  const notify = async (...messages: string[]): Promise<void> => {
    if (!NOTIFY_SOCKET) return;
    const error = await new Promise<Error | null>((resolve) =>
      execFile('systemd-notify', messages, { timeout: NOTIFY_TIMEOUT_MS }, resolve),
    );
    if (!error || hasWarned) return;
    hasWarned = true;
    log.warn(
      `cannot notify systemd: ${error.message.trim()}. The unit needs NotifyAccess=all and systemd-notify on its PATH`,
    );
  };

  const periodMs = Number(WATCHDOG_USEC) / 1000;
  if (periodMs > 0)
    setInterval(() => void notify('WATCHDOG=1'), periodMs / WATCHDOG_PINGS_PER_PERIOD).unref();
  return {
    ready: (status = '') => notify('READY=1', `STATUS=${status}`),
    reloading: () => notify('RELOADING=1', `MONOTONIC_USEC=${process.hrtime.bigint() / 1000n}`),
  };
}
