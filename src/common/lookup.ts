import { execFile, type ChildProcess } from 'node:child_process';
import { lookup as lookUpInProcess, type LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';

const LOOKUP_MS = 20_000;
/** Names that failed last time have fewer, so that they can never take all. */
const MAX_AT_ONCE = { sound: 32, failing: 8 } as const;

const pendingLookups = new Map<string, Promise<LookupAddress[] | undefined>>();
const failing = new Set<string>();
const children = new Set<ChildProcess>();
const limiters = {
  sound: limitConcurrency(MAX_AT_ONCE.sound),
  failing: limitConcurrency(MAX_AT_ONCE.failing),
};

process.once('exit', () => {
  for (const child of children) child.kill();
});

/**
 * Looks a name up as the system does, mDNS included, but in a child process. Node's own look-ups share two
 * threads and cannot be cancelled, so a few dead names would hold up every other, and the process's exit.
 */
export const lookUp: LookupFunction = (host, options, callback) => {
  if (process.platform !== 'linux' || host === 'localhost') {
    lookUpInProcess(host, options, callback);
    return;
  }
  void addressesOf(host).then((addresses) => {
    const [first] = addresses ?? [];
    if (!addresses) lookUpInProcess(host, options, callback);
    else if (!first)
      callback(
        Object.assign(new Error(`ENOTFOUND ${host}: no address was found`), { code: 'ENOTFOUND' }),
        [],
      );
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};

/** Connections to one host share a look-up, so one that was given up on is not run twice. */
function addressesOf(host: string): Promise<LookupAddress[] | undefined> {
  const running = pendingLookups.get(host);
  if (running) return running;
  const started = limiters[failing.has(host) ? 'failing' : 'sound'](async () => {
    const addresses = await getent(host);
    pendingLookups.delete(host);
    if (addresses?.length === 0) failing.add(host);
    else failing.delete(host);
    return addresses;
  });
  pendingLookups.set(host, started);
  return started;
}

/** Undefined where the program cannot be run. */
function getent(host: string): Promise<LookupAddress[] | undefined> {
  return new Promise((resolve) => {
    const child = execFile('getent', ['--', 'ahosts', host], { timeout: LOOKUP_MS }, (error, stdout) => {
      children.delete(child);
      const addresses = new Set(stdout.match(/^\S+/gm)?.filter((address) => isIP(address) !== 0));
      // It exits with 2 for a name that it does not find.
      const hasRun = !error || error.code === 2 || error.killed === true;
      resolve(hasRun ? [...addresses].map((address) => ({ address, family: isIP(address) })) : undefined);
    });
    children.add(child);
  });
}

/** Lets `places` pieces of work run at a time, and the rest in order. */
function limitConcurrency(places: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  return async (work) => {
    if (--places < 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      places++;
      waiting.shift()?.();
    }
  };
}
