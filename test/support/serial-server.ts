import { createServer, type Socket } from 'node:net';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { profileOf } from './basics.js';
import { onTestEnd } from './cleanup.js';

/** A raw serial server with a simulated set behind it, which is on. */
export async function startSerialServer(model: string, { idleMs = 0 } = {}) {
  const set = new SimulatedDevice(profileOf(model));
  const codes: (string | undefined)[] = [];
  const deaf = new WeakSet<Socket>();
  let client: Socket | undefined;
  let connections = 0;
  set.firmware.power = 'on';
  set.onRequest = (code) => codes.push(code);
  set.send = (bytes) => client?.write(bytes);

  const server = createServer((socket) => {
    connections++;
    client?.destroy();
    client = socket.on('error', () => undefined).setTimeout(idleMs, () => socket.end());
    socket.on('data', (chunk) => {
      if (!deaf.has(socket) && socket.writable) set.receive(chunk);
    });
  });
  const stop = () => {
    set.stop();
    server.close();
    client?.destroy();
  };
  onTestEnd(stop);
  const port = await listenOnLoopback(server, 0);
  return {
    set,
    codes,
    port,
    address: `tcp://127.0.0.1:${port}`,
    stop,
    connections: () => connections,
    /** Keeps the present connection open, and passes nothing more on it. */
    goDeaf: () => client && deaf.add(client),
  };
}
