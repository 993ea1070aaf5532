const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** More than a timer's usual jitter. */
const LATE_MS = 3;
/** Longer than a USB serial adapter buffers what it has received. */
const CATCH_UP_MS = 20;

/** A connection that lasted this long counts as working, so the back-off starts again when it ends. */
export const STABLE_CONNECTION_MS = 30_000;

/** Runs `session` again each time it ends, with a capped back-off, until `signal` aborts. */
export async function repeatWithBackoff(session: () => Promise<void>, signal: AbortSignal): Promise<void> {
  let pauseMs = FIRST_RETRY_MS;
  while (!signal.aborted) {
    const startedAt = performance.now();
    await session();
    if (performance.now() - startedAt >= STABLE_CONNECTION_MS) pauseMs = FIRST_RETRY_MS;
    await sleep(pauseMs, signal);
    pauseMs = Math.min(pauseMs * 2, LONGEST_RETRY_MS);
  }
}

/**
 * A timeout for a wait for input. Node runs timers before it reads ports and sockets, so a timer that fires late,
 * as after swapping or a snapshot, first waits briefly for input that came meanwhile. Returns a function that
 * cancels it.
 */
export function setTimeoutAfterInput(ms: number, onTimeout: () => void): () => void {
  const dueAt = performance.now() + ms;
  let timer = setTimeout(
    () => {
      const lateMs = performance.now() - dueAt;
      if (lateMs > LATE_MS) timer = setTimeout(onTimeout, Math.min(lateMs, CATCH_UP_MS));
      else onTimeout();
    },
    Math.max(0, Math.ceil(ms)),
  );
  return () => {
    clearTimeout(timer);
  };
}

/** Waits for `work`, but no longer than `ms`. */
export async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  try {
    await Promise.race([work, sleep(ms, done.signal)]);
  } finally {
    done.abort();
  }
}

export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const end = (): void => {
      cancel();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const cancel = setTimeoutAfterInput(ms, end);
    signal.addEventListener('abort', end);
  });
}

/** Each call of the returned function waits until the earlier ones have ended. */
export function oneAtATime<Args extends unknown[], T>(
  work: (...args: Args) => Promise<T>,
): (...args: Args) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (...args) => {
    const result = last.then(() => work(...args));
    last = result.catch(() => undefined);
    return result;
  };
}

export interface Deferred<T> {
  readonly promise: Promise<T>;
  readonly resolve: (value: T) => void;
}

/** `Promise.withResolvers`, which Node 20 lacks. */
export function deferred<T = undefined>(): Deferred<T> {
  let resolve: (value: T) => void = () => undefined;
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
