import { lookup as lookUpInProcess, type LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { runProgram } from './run-program.js';

const LOOKUP_TIMEOUT_MS = 20_000;
/** The exit code of `getent` for a name that it does not find. */
const NOT_FOUND = 2;
/** Names whose last look-up failed have their own, smaller limit, so that they cannot block the others. */
const MAX_AT_ONCE = { normal: 32, failing: 8 } as const;

const pendingLookups = new Map<string, Promise<LookupAddress[] | undefined>>();
const failingHosts = new Set<string>();
const limiters = {
  normal: limitConcurrency(MAX_AT_ONCE.normal),
  failing: limitConcurrency(MAX_AT_ONCE.failing),
};
let fallbackLookups = 0;

/** True while Node itself looks up a name, because `getent` could not be run. `process.exit` would wait for that. */
export function isExitBlockedByLookUp(): boolean {
  return fallbackLookups > 0;
}

/**
 * Looks up a host name as the system does, mDNS included, but in a child process. Node's own look-ups share two
 * threads and cannot be cancelled, so a few dead names would delay all others, and the exit of the process.
 */
export const lookUp: LookupFunction = (host, options, callback) => {
  if (process.platform !== 'linux' || host === 'localhost') {
    lookUpInProcess(host, options, callback);
    return;
  }
  void addressesOf(host).then((addresses) => {
    const [first] = addresses ?? [];
    if (!addresses) lookUpAsFallback(host, options, callback);
    else if (!first)
      callback(
        Object.assign(new Error(`ENOTFOUND ${host}: no address was found`), { code: 'ENOTFOUND' }),
        [],
      );
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};

const lookUpAsFallback: LookupFunction = (host, options, callback) => {
  fallbackLookups++;
  lookUpInProcess(host, options, (...result) => {
    fallbackLookups--;
    callback(...result);
  });
};

/** Connections to one host share a look-up, so a retry does not start a second one while the first still runs. */
function addressesOf(host: string): Promise<LookupAddress[] | undefined> {
  const running = pendingLookups.get(host);
  if (running) return running;
  const limiter = failingHosts.has(host) ? limiters.failing : limiters.normal;
  const started = limiter(async () => {
    const addresses = await getent(host);
    pendingLookups.delete(host);
    if (addresses?.length === 0) failingHosts.add(host);
    else failingHosts.delete(host);
    return addresses;
  });
  pendingLookups.set(host, started);
  return started;
}

/** Resolves with undefined if `getent` cannot be run. */
async function getent(host: string): Promise<LookupAddress[] | undefined> {
  const result = await runProgram('getent', ['--', 'ahosts', host], LOOKUP_TIMEOUT_MS);
  if (result.kind === 'failed') return undefined;
  if (result.kind !== 'exited' || result.code === NOT_FOUND) return [];
  if (result.code !== 0) return undefined;
  const addresses = new Set(result.stdout.match(/^\S+/gm)?.filter((address) => isIP(address) !== 0));
  return [...addresses].map((address) => ({ address, family: isIP(address) }));
}

/** Runs at most `limit` tasks at a time. The rest wait in order. */
function limitConcurrency(limit: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let freeSlots = limit;
  return async (task) => {
    freeSlots--;
    if (freeSlots < 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      freeSlots++;
      waiting.shift()?.();
    }
  };
}
