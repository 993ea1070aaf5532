import { useEffect, useRef, useState } from 'preact/hooks';
import type { Job } from '../api.js';
import { NO_ANSWER, request, RequestError } from './client.js';

export interface Polled<T> {
  /** The last answer, which stays while the bridge is away. */
  readonly data: T | undefined;
  readonly error: RequestError | undefined;
  readonly refresh: () => void;
}

/** Calls `work` again `intervalMs` after each call has ended, while the tab is visible. Returns a way to call it now. */
export function useRepeated(
  work: (isCurrent: () => boolean) => Promise<void>,
  intervalMs: number,
  key: unknown,
): () => void {
  const latestWork = useRef(work);
  latestWork.current = work;
  const [restarts, setRestarts] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: number | undefined;
    async function run(isFirst: boolean): Promise<void> {
      if (isFirst || !document.hidden) await latestWork.current(() => isCurrent);
      if (isCurrent) timer = setTimeout(() => void run(false), intervalMs);
    }
    void run(true);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, intervalMs, restarts]);
  return () => {
    setRestarts((count) => count + 1);
  };
}

/** The page asks, and the bridge never pushes, so a forgotten tab costs the bridge nothing. */
export function usePolled<T>(path: string, intervalMs: number): Polled<T> {
  const [data, setData] = useState<T>();
  const [error, setError] = useState<RequestError>();
  const refresh = useRepeated(
    async (isCurrent) => {
      try {
        const answer = await request<T>(path);
        if (!isCurrent()) return;
        setData(answer);
        setError(undefined);
      } catch (failure) {
        if (isCurrent()) setError(asRequestError(failure));
      }
    },
    intervalMs,
    path,
  );
  return { data, error, refresh };
}

export interface Action {
  readonly run: (work: () => Promise<unknown>) => void;
  readonly isRunning: boolean;
  readonly error: string | undefined;
}

/** For a button: keeps the error of its last press. */
export function useAction(onEnd?: () => void): Action {
  const [isRunning, setIsRunning] = useState(false);
  const [error, setError] = useState<string>();
  function run(work: () => Promise<unknown>): void {
    setIsRunning(true);
    setError(undefined);
    void work()
      .catch((failure: unknown) => {
        setError(asRequestError(failure).message);
      })
      .finally(() => {
        setIsRunning(false);
        onEnd?.();
      });
  }
  return { run, isRunning, error };
}

/** The last job, if it is of this kind. */
export function useJob(kind: Job['kind']): { job: Job | undefined; starter: Action } {
  const [isRunning, setIsRunning] = useState(false);
  const { data, refresh } = usePolled<Job | null>('job', isRunning ? 300 : 2000);
  useEffect(() => {
    setIsRunning(data?.status === 'running');
  }, [data]);
  return { job: data?.kind === kind ? data : undefined, starter: useAction(refresh) };
}

/** The parts of the address after `#/`. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const onChange = (): void => {
      setHash(location.hash);
    };
    addEventListener('hashchange', onChange);
    return () => {
      removeEventListener('hashchange', onChange);
    };
  }, []);
  return hash.replace(/^#\/?/, '').split('/');
}

function asRequestError(failure: unknown): RequestError {
  return failure instanceof RequestError ? failure : new RequestError(NO_ANSWER, String(failure));
}
