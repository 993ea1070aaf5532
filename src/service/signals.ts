import { deferred } from '../common/waiting.js';

/** Resolves at the first SIGTERM or SIGINT. Later ones are ignored, as stopping has its own deadline. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
}

/**
 * Returns a function that waits for the next signal. A stop wins, and several SIGHUPs during a reload count as one.
 */
export function watchSignals(stopped: Promise<NodeJS.Signals>): () => Promise<NodeJS.Signals> {
  let hangUp = deferred<NodeJS.Signals>();
  process.on('SIGHUP', (signal) => {
    hangUp.resolve(signal);
  });
  return async () => {
    const signal = await Promise.race([stopped, hangUp.promise]);
    hangUp = deferred();
    return signal;
  };
}
