import { createServer, type RequestListener } from 'node:http';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { WebSocketServer, type WebSocket } from 'ws';
import { listenOnLoopback } from '../../../src/cli/loopback.js';
import { UserError } from '../../../src/common/user-error.js';
import { deferred } from '../../../src/common/waiting.js';
import { entitiesOf } from '../../../src/homeassistant/discovery/control-entities.js';
import { parseAddress } from '../../../src/homeassistant/setup/api/address.js';
import { defaultEntityIds } from '../../../src/homeassistant/setup/entity-ids.js';
import { setUpHomeAssistant } from '../../../src/homeassistant/setup/setup.js';
import { signatureOf, templatePlayerOptions } from '../../../src/homeassistant/setup/template-player.js';
import { onTestEnd } from '../../support/cleanup.js';
import { BROKER, load } from '../../support/config.js';
import { writeConfig } from '../../support/embedded.js';
import { catalogue, deviceOf, required } from '../../support/helpers.js';
import { av2mqtt, freePort } from '../../support/program.js';

// The system tests run this against Home Assistant itself. These are the servers that are not Home Assistant.
const TOKEN = 'a-secret-token';
const config = { ...load(BROKER).config, devices: [deviceOf('lg-tv')] };

async function serve(onRequest: RequestListener, onSocket?: (socket: WebSocket) => void) {
  const server = createServer(onRequest);
  if (onSocket) new WebSocketServer({ server }).on('connection', onSocket);
  onTestEnd(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${await listenOnLoopback(server, 0)}`;
}

/** Takes any token, and passes each command on. */
const afterLogin = (onCommand: (socket: WebSocket) => void) => (socket: WebSocket) => {
  socket.send('{"type":"auth_required"}');
  socket.once('message', () => {
    socket.send('{"type":"auth_ok"}');
    socket.on('message', () => {
      onCommand(socket);
    });
  });
};

async function failureAt(url: string) {
  const error: unknown = await setUpHomeAssistant(config, { url, token: TOKEN }, () => undefined).catch(
    (error: unknown) => error,
  );
  expect(error).toBeInstanceOf(UserError);
  expect(String(error)).not.toContain('secret');
  return String(error);
}

afterEach(() => {
  jest.useRealTimers();
});

test.each([
  ['ha.example:8123', 'http://ha.example:8123', 'ws://ha.example:8123/api/websocket'],
  ['https://me:secret@ha.example/?a=secret', 'https://ha.example', 'wss://ha.example/api/websocket'],
  ['http://supervisor/core/', 'http://supervisor/core', 'ws://supervisor/core/websocket'],
])('the address %s', (typed, url, webSocketUrl) => {
  expect(parseAddress(typed)).toEqual({ url, webSocketUrl });
});

test.each(['', 'mqtt://ha.example', 'http://a b'])('%j is no address', (typed) => {
  expect(() => parseAddress(typed)).toThrow(/such as http:/);
});

describe('the message has the fix for', () => {
  test('a closed port', async () => {
    expect(await failureAt(`http://me:secret@127.0.0.1:${await freePort()}`)).toMatch(
      /cannot reach .* Check that it is running/,
    );
  });

  test('https to a server without TLS', async () => {
    const url = await serve((_, response) => response.end());
    expect(await failureAt(url.replace('http', 'https'))).toContain('Start the URL with http://');
  });

  test.each([200, 302, 404])('a web server that answers %d', async (status) => {
    const url = await serve((_, response) => response.writeHead(status, { location: '/login' }).end());
    expect(await failureAt(url)).toContain(`does not answer as Home Assistant does (status ${status})`);
  });

  test("another program's WebSocket, which does not get the token", async () => {
    const received: unknown[] = [];
    const closed = deferred<unknown>();
    const url = await serve(
      () => undefined,
      (socket) => {
        socket.on('message', (data) => received.push(data)).on('close', closed.resolve);
        socket.send('{"hello":1}');
      },
    );
    expect(await failureAt(url)).toContain('does not answer as Home Assistant does');
    await closed.promise;
    expect(received).toEqual([]);
  });

  test('a server that hangs up', async () => {
    const url = await serve(
      () => undefined,
      afterLogin((socket) => {
        socket.close();
      }),
    );
    expect(await failureAt(url)).toMatch(/closed the connection.*try again/);
  });

  test('a server that never answers, and one that stops', async () => {
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
    const wait = () => {
      jest.advanceTimersByTime(30_000);
    };
    expect(await failureAt(await serve(wait))).toContain('did not answer within 10 s');
    expect(await failureAt(await serve(wait, afterLogin(wait)))).toContain('did not answer within 30 s');
  });
});

test('the command takes the token at a prompt, and does not show it', async () => {
  const login = deferred<string>();
  const url = await serve(
    () => undefined,
    (socket) => {
      socket.send('{"type":"auth_required"}');
      socket.on('message', (data: Buffer) => {
        login.resolve(data.toString());
        socket.send('{"type":"auth_invalid"}');
      });
    },
  );
  const file = writeConfig(1883, { tv: { model: 'lg-tv', port: 'simulator' } });
  const env = { ...process.env, HA_TOKEN: '' };
  const { code, stdout, stderr } = await av2mqtt(['setup-homeassistant', '--url', url, file], {
    env,
    input: ` ${TOKEN}\n`,
  });
  expect(JSON.parse(await login.promise)).toEqual({ type: 'auth', access_token: TOKEN });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('refused the token') });
  expect(stdout + stderr).not.toContain(TOKEN);
});

test.each(catalogue.ids)("the player of %s shows an edit, but not a change in its fields' order", (model) => {
  const device = deviceOf(model);
  const ids = defaultEntityIds(device, entitiesOf(device));
  const options = required(
    templatePlayerOptions(device.profile, ids, { identifier: 'av2mqtt_tv', registryId: '1' }),
  );
  const reordered = Object.fromEntries(Object.entries(options).reverse());
  expect(signatureOf(reordered)).toEqual({ identifier: 'av2mqtt_tv', isEdited: false });
  expect(signatureOf({ ...options, media_play: [] })).toMatchObject({ isEdited: true });
});
