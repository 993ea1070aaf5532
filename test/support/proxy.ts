import { connect, createServer, type Socket } from 'node:net';
import { generate, parser, type Packet } from 'mqtt-packet';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from './cleanup.js';

/** Returns the packets to forward instead of this one. */
export type PacketInterceptor = (packet: Packet) => Packet[] | 'hang up';

/** A proxy between the bridge and a broker, for simulating broker and network faults. */
export async function startProxy(brokerPort: number) {
  const sockets = new Set<Socket>();
  const proxy = {
    port: 0,
    connections: 0,
    /** Every packet sent by the bridge (`up`) and by the broker (`down`). */
    up: [] as Packet[],
    down: [] as Packet[],
    toBroker: ((packet) => [packet]) as PacketInterceptor,
    toBridge: ((packet) => [packet]) as PacketInterceptor,
    /** Pauses the current connections in both directions without closing them. Returns a function that resumes them. */
    stall() {
      const stalled = [...sockets];
      for (const socket of stalled) socket.pause();
      return () => {
        for (const socket of stalled) socket.resume();
      };
    },
  };

  function pipe(from: Socket, to: Socket, seen: Packet[], direction: 'toBroker' | 'toBridge') {
    sockets.add(from);
    const packets = parser().on('packet', (packet) => {
      seen.push(packet);
      const passed = proxy[direction](packet);
      if (passed === 'hang up') from.destroy();
      else for (const each of passed) to.write(generate(each));
    });
    from.on('data', (chunk) => packets.parse(chunk));
    from.on('error', () => undefined);
    from.on('close', () => {
      sockets.delete(from);
      to.end();
    });
  }

  const server = createServer({ noDelay: true }, (bridge) => {
    proxy.connections++;
    const broker = connect({ host: '127.0.0.1', port: brokerPort, noDelay: true });
    pipe(bridge, broker, proxy.up, 'toBroker');
    pipe(broker, bridge, proxy.down, 'toBridge');
  });
  onTestEnd(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  proxy.port = await listenOnLoopback(server, 0);
  return proxy;
}

/** Drops the first `count` packets that match. */
export function dropPackets(matches: (packet: Packet) => boolean, count = 1): PacketInterceptor {
  return (packet) => (matches(packet) && count-- > 0 ? [] : [packet]);
}

export const subscribedFilters = (packets: Packet[]) =>
  packets.flatMap((packet) =>
    packet.cmd === 'subscribe' ? packet.subscriptions.map(({ topic }) => topic) : [],
  );
