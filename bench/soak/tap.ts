import { connect, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { parser, type Packet } from 'mqtt-packet';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from '../../test/support/cleanup.js';

export interface TapListener {
  /** A command was handed to the bridge. */
  onCommand: (payload: string) => void;
  /** The broker has acknowledged a result. */
  onResult: (payload: string) => void;
  onState: (deviceId: string, payload: string) => void;
}

export interface Tap {
  readonly port: number;
  /** Holds up both ways of the present connection, and then passes it all on, if the bridge is still there. */
  readonly stall: (ms: number) => Promise<void>;
  /** Since when nothing has been held up. Infinity during a stall. */
  readonly flowingSince: () => number;
}

/**
 * Stands between the bridge and the broker. A subscriber could not tell what a restarting
 * broker loses from what the bridge does, and here both ways are seen as the bridge sees them.
 */
export async function tapBroker(brokerPort: number, listener: TapListener): Promise<Tap> {
  let current: { held?: (() => void)[] } = {};
  let flowingSince = 0;
  const server = createServer({ noDelay: true }, (bridge) => {
    const path: typeof current = (current = {});
    const pass = (deliver: () => void): void => {
      if (path.held) path.held.push(deliver);
      else deliver();
    };
    flowingSince = Date.now();
    const broker = connect({ host: '127.0.0.1', port: brokerPort, noDelay: true });
    const unacknowledged = new Map<number | undefined, string>();
    const watch = (onPacket: (packet: Packet) => void): ((chunk: Buffer) => void) => {
      const packets = parser().on('packet', onPacket);
      return (chunk: Buffer) => void packets.parse(chunk);
    };
    const fromBridge = watch((packet) => {
      const [, deviceId] =
        (packet.cmd === 'publish' && /^av2mqtt\/(set\d+)\/state$/.exec(packet.topic)) || [];
      if (packet.cmd === 'publish' && deviceId) listener.onState(deviceId, packet.payload.toString());
      if (packet.cmd === 'publish' && /\/(ack|error)$/.test(packet.topic))
        unacknowledged.set(packet.messageId, packet.payload.toString());
    });
    const fromBroker = watch((packet) => {
      if (packet.cmd === 'publish' && packet.topic.endsWith('/set'))
        listener.onCommand(packet.payload.toString());
      const result = packet.cmd === 'puback' ? unacknowledged.get(packet.messageId) : undefined;
      if (result === undefined) return;
      unacknowledged.delete(packet.messageId);
      listener.onResult(result);
    });
    // Ended and not reset, so that the bridge reads all that was counted.
    broker
      .on('error', () => undefined)
      .on('close', () => {
        pass(() => bridge.end());
      });
    bridge
      .on('error', () => undefined)
      .on('close', () => {
        path.held?.splice(0);
        broker.destroy();
      });
    bridge.on('data', (chunk) => {
      pass(() => {
        fromBridge(chunk);
        if (broker.writable) broker.write(chunk);
      });
    });
    broker.on('data', (chunk) => {
      pass(() => {
        fromBroker(chunk);
        bridge.write(chunk);
      });
    });
  });
  onTestEnd(() => server.close());

  async function stall(ms: number): Promise<void> {
    const path = current;
    path.held = [];
    flowingSince = Infinity;
    await delay(ms);
    for (const deliver of path.held) deliver();
    path.held = undefined;
    if (path === current) flowingSince = Date.now();
  }
  return { port: await listenOnLoopback(server, 0), stall, flowingSince: () => flowingSince };
}
