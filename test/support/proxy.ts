import { connect, createServer, type Socket } from 'node:net';
import { generate, parser, type Packet } from 'mqtt-packet';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from './cleanup.js';

/** What goes on in a packet's place. */
export type Meddle = (packet: Packet) => Packet[] | 'hang up';

/** Stands between the bridge and a broker, as a faulty broker or a faulty path would. */
export async function startProxy(brokerPort: number) {
  const sockets = new Set<Socket>();
  const proxy = {
    port: 0,
    connections: 0,
    /** All that the bridge has sent, and all that the broker has. */
    up: [] as Packet[],
    down: [] as Packet[],
    toBroker: ((packet) => [packet]) as Meddle,
    toBridge: ((packet) => [packet]) as Meddle,
    /** Holds up both ways of the present connections, as a path does that TCP survives. Returns its end. */
    stall() {
      const stalled = [...sockets];
      for (const socket of stalled) socket.pause();
      return () => {
        for (const socket of stalled) socket.resume();
      };
    },
  };

  function pipe(from: Socket, to: Socket, seen: Packet[], way: 'toBroker' | 'toBridge') {
    sockets.add(from);
    const packets = parser().on('packet', (packet) => {
      seen.push(packet);
      const passed = proxy[way](packet);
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
export function dropping(matches: (packet: Packet) => boolean, count = 1): Meddle {
  return (packet) => (matches(packet) && count-- > 0 ? [] : [packet]);
}

export const filtersIn = (packets: Packet[]) =>
  packets.flatMap((packet) =>
    packet.cmd === 'subscribe' ? packet.subscriptions.map(({ topic }) => topic) : [],
  );
