import { isExitBlockedByLookUp } from '../common/lookup.js';
import { deferred } from '../common/waiting.js';

/** Resolves at the first SIGTERM or SIGINT. Later ones are ignored, as stopping has its own deadline. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
}

/** Returns a function that waits for the next SIGHUP. Several during a reload count as one. */
export function watchHangUps(): () => Promise<void> {
  let hangUp = deferred();
  process.on('SIGHUP', () => {
    hangUp.resolve(undefined);
  });
  return async () => {
    await hangUp.promise;
    hangUp = deferred();
  };
}

/** Ends the process now. A pending connection attempt would otherwise keep it alive. */
export function exitNow(): never {
  // Only a signal can end a process in the middle of a look-up. systemd counts SIGTERM as a clean stop.
  if (isExitBlockedByLookUp()) process.removeAllListeners('SIGTERM').kill(process.pid, 'SIGTERM');
  process.exit(0);
}
