import { connect, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { parser, type Packet } from 'mqtt-packet';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from '../../test/support/cleanup.js';

export interface ProxyListener {
  /** A command was handed to the bridge. */
  onCommand: (payload: string) => void;
  /** The broker has acknowledged a result. */
  onResult: (payload: string) => void;
  onState: (deviceId: string, payload: string) => void;
}

export interface BrokerProxy {
  readonly port: number;
  /** Stalls the current connection in both directions, then delivers the held data if the bridge is still connected. */
  readonly stall: (ms: number) => Promise<void>;
  /** When the last stall or reconnection ended. Infinity during a stall. */
  readonly flowingSince: () => number;
}

/**
 * A proxy that sees exactly what the bridge sends and receives. An ordinary subscriber could not
 * distinguish messages lost by a restarting broker from messages lost by the bridge.
 */
export async function startBrokerProxy(brokerPort: number, listener: ProxyListener): Promise<BrokerProxy> {
  let current: { held?: (() => void)[] } = {};
  let flowingSince = 0;
  const server = createServer({ noDelay: true }, (bridge) => {
    const path: typeof current = (current = {});
    const forward = (deliver: () => void): void => {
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
        (packet.cmd === 'publish' && /^av2mqtt\/(device\d+)\/state$/.exec(packet.topic)) || [];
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
    // End the socket instead of resetting it, so that the bridge reads every command that was counted.
    broker
      .on('error', () => undefined)
      .on('close', () => {
        forward(() => bridge.end());
      });
    bridge
      .on('error', () => undefined)
      .on('close', () => {
        path.held?.splice(0);
        broker.destroy();
      });
    bridge.on('data', (chunk) => {
      forward(() => {
        fromBridge(chunk);
        if (broker.writable) broker.write(chunk);
      });
    });
    broker.on('data', (chunk) => {
      forward(() => {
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
