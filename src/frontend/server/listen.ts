import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import type { Log } from '../../common/log.js';
import { hostInUrl, isRecord, messageOf } from '../../common/text.js';
import { deferred, repeatWithBackoff } from '../../common/waiting.js';
import type { NodeEnv } from './requests.js';

/** A browser opens up to six. */
const MAX_CONNECTIONS = 100;
/** A connection that has sent or taken nothing for this long is closed. Adding a device is the slowest request. */
const IDLE_MS = 60_000;
const REQUEST_MS = 10_000;

const FIXES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'Another program uses this port. Stop it, or set another frontend.port',
  EACCES: 'Set a frontend.port above 1023',
};
const HOST_FIX = 'Set frontend.host to an address of this machine, or to 0.0.0.0 for all of them';

export interface Listener {
  /** Resolves with the page's address once it is served. */
  readonly url: Promise<string>;
  readonly close: () => Promise<void>;
}

/** Keeps trying, because at boot the address may not exist yet. The bridge does not depend on it. */
export function listen(site: Hono<NodeEnv>, host: string, port: number, log: Log): Listener {
  const stopping = new AbortController();
  const url = deferred<string>();
  let lastProblem = '';

  async function serveUntilStopped(): Promise<void> {
    const server = createLimitedServer(site);
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      const fix = (isRecord(error) && FIXES[String(error.code)]) || HOST_FIX;
      const problem = `cannot serve the web page: ${messageOf(error)}. ${fix}`;
      if (problem !== lastProblem) log.error(problem);
      lastProblem = problem;
      return;
    }
    const address = server.address();
    url.resolve(`http://${hostInUrl(host)}:${isRecord(address) ? String(address.port) : port}/`);
    if (!stopping.signal.aborted) await once(stopping.signal, 'abort');
    server.close().closeAllConnections();
  }

  const ended = repeatWithBackoff(serveUntilStopped, stopping.signal);
  return {
    url: url.promise,
    async close() {
      stopping.abort();
      await ended;
    },
  };
}

function createLimitedServer(site: Hono<NodeEnv>): Server {
  // By default the adapter replaces Node's own Request and Response, which `fetch` elsewhere relies on.
  const handle = getRequestListener(site.fetch, { overrideGlobalObjects: false });
  const limits = {
    headersTimeout: REQUEST_MS,
    requestTimeout: REQUEST_MS,
    connectionsCheckingInterval: REQUEST_MS,
  };
  const server = createServer(limits, (request, response) => void handle(request, response));
  server.maxConnections = MAX_CONNECTIONS;
  // Running out of descriptors while accepting a connection must not end the process.
  server.on('error', () => undefined);
  return server.setTimeout(IDLE_MS);
}
