import { createServer } from 'node:http';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from './cleanup.js';

const TOKEN = 'the-token';

export const NO_BROKER = { status: 400, body: { result: 'error', message: 'Service not enabled' } };
export const UNDECLARED = { status: 403, body: '403: Forbidden' };

export function mqttServiceReply(
  port: number | string,
  login: object = { username: 'addons', password: 'hunter2' },
) {
  const data = { host: '127.0.0.1', port, ssl: false, protocol: '3.1.1', addon: 'core_mosquitto', ...login };
  return { status: 200, body: { result: 'ok', data } };
}

/** Gives the replies that Supervisor documents for `GET /services/mqtt`, on loopback. */
export async function startSupervisor(reply: { status: number; body: unknown }) {
  const supervisor = { reply, requestCount: 0 };
  const server = createServer(({ method, url, headers }, response) => {
    supervisor.requestCount++;
    const isAuthorized =
      method === 'GET' && url === '/services/mqtt' && headers.authorization === `Bearer ${TOKEN}`;
    const { status, body } = isAuthorized ? supervisor.reply : { status: 401, body: '401: Unauthorized' };
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  onTestEnd(() => {
    server.close().closeAllConnections();
  });
  const port = await listenOnLoopback(server, 0);
  return Object.assign(supervisor, {
    env: { SUPERVISOR_API: `http://127.0.0.1:${port}`, SUPERVISOR_TOKEN: TOKEN },
  });
}
