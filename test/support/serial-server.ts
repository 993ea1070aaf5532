import { createServer, type Socket } from 'node:net';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { profileOf } from './helpers.js';
import { onTestEnd } from './cleanup.js';

/** A raw serial server with a simulator behind it. The simulator starts on. */
export async function startSerialServer(model: string, { idleMs = 0 } = {}) {
  const simulator = new SimulatedDevice(profileOf(model));
  const codes: (string | undefined)[] = [];
  const stalled = new WeakSet<Socket>();
  let client: Socket | undefined;
  let connections = 0;
  simulator.firmware.power = 'on';
  simulator.onRequest = (code) => codes.push(code);
  simulator.send = (bytes) => client?.write(bytes);

  const server = createServer((socket) => {
    connections++;
    client?.destroy();
    client = socket.on('error', () => undefined).setTimeout(idleMs, () => socket.end());
    socket.on('data', (chunk) => {
      if (!stalled.has(socket) && socket.writable) simulator.receive(chunk);
    });
  });
  const stop = () => {
    simulator.stop();
    server.close();
    client?.destroy();
  };
  onTestEnd(stop);
  const port = await listenOnLoopback(server, 0);
  return {
    simulator,
    codes,
    port,
    address: `tcp://127.0.0.1:${port}`,
    stop,
    connections: () => connections,
    /** Keeps the current connection open, but stops forwarding its data. */
    stopForwarding: () => client && stalled.add(client),
  };
}
