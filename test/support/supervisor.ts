import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { json } from 'node:stream/consumers';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from './cleanup.js';

const TOKEN = 'the-token';
export const INGRESS_PATH = '/api/hassio_ingress/made-up-session/';

export const NO_BROKER = { status: 400, body: { result: 'error', message: 'Service not enabled' } };
export const UNDECLARED = { status: 403, body: '403: Forbidden' };

const ok = (data: object) => ({ status: 200, body: { result: 'ok', data } });

export function mqttServiceReply(
  port: number | string,
  login: object = { username: 'addons', password: 'hunter2' },
) {
  return ok({ host: '127.0.0.1', port, ssl: false, protocol: '3.1.1', addon: 'core_mosquitto', ...login });
}

/**
 * Stands in for Supervisor on loopback. `reply` is its answer to `GET /services/mqtt`. It also keeps the app's options,
 * shows the app's page in a frame at `/`, and passes requests for `/core` on to Home Assistant.
 */
export async function startSupervisor(reply: { status: number; body: unknown }, token = TOKEN) {
  const supervisor = {
    reply,
    requestCount: 0,
    options: { devices: [], mqtt: {} } as object,
    refusesOptions: false,
    ingressPort: 0,
    corePort: 0,
  };

  async function answer(incoming: IncomingMessage) {
    const route = `${String(incoming.method)} ${String(incoming.url)}`;
    if (incoming.headers.authorization !== `Bearer ${token}`)
      return { status: 401, body: '401: Unauthorized' };
    if (route === 'GET /services/mqtt') return supervisor.reply;
    if (route === 'GET /addons/self/info') return ok({ options: supervisor.options });
    if (route === 'GET /addons/self/options/config')
      return ok(JSON.parse(JSON.stringify(supervisor.options).replaceAll('!secret ', 'value-of-')) as object);
    if (route !== 'POST /addons/self/options') return UNDECLARED;
    const { options } = (await json(incoming)) as { options: object };
    if (supervisor.refusesOptions)
      return {
        status: 400,
        body: { result: 'error', message: `Invalid options. Got ${JSON.stringify(options)}` },
      };
    supervisor.options = options;
    return ok({});
  }

  const server = createServer((incoming, response) => {
    const { url = '' } = incoming;
    if (url === '/') {
      const frame = `<iframe title="App" src="${INGRESS_PATH}" width="1000" height="900"></iframe>`;
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<link rel="icon" href="data:,">${frame}`);
    } else if (url.startsWith(INGRESS_PATH))
      forward(incoming, response, supervisor.ingressPort, `/${url.slice(INGRESS_PATH.length)}`);
    else if (url.startsWith('/core/api/'))
      forward(incoming, response, supervisor.corePort, url.slice('/core'.length));
    else {
      supervisor.requestCount++;
      void answer(incoming).then(({ status, body }) => {
        response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
      });
    }
  });
  server.on('upgrade', ({ url, headers }: IncomingMessage, socket: Duplex) => {
    if (url !== '/core/websocket') return void socket.destroy();
    const core = connect(supervisor.corePort, '127.0.0.1');
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    core.write(`GET /api/websocket HTTP/1.1\r\n${lines.join('')}\r\n`);
    socket
      .on('error', () => core.destroy())
      .pipe(core)
      .on('error', () => socket.destroy())
      .pipe(socket);
  });
  onTestEnd(() => {
    server.close().closeAllConnections();
  });
  const url = `http://127.0.0.1:${await listenOnLoopback(server, 0)}`;
  return Object.assign(supervisor, { url, env: { SUPERVISOR_API: url, SUPERVISOR_TOKEN: token } });
}

function forward(incoming: IncomingMessage, response: ServerResponse, port: number, path: string) {
  const { method, headers } = incoming;
  const outgoing = request({ host: '127.0.0.1', port, path, method, headers, agent: false }, (answer) => {
    answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
  });
  incoming.pipe(outgoing).on('error', () => response.writeHead(502).end('502: Bad Gateway'));
}
