import { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { deferred } from '../src/common/waiting.js';
import { hex } from '../test/support/helpers.js';
import { onTestEnd } from '../test/support/cleanup.js';
import type { Program } from '../test/support/program.js';
import { openPty } from '../test/support/pty.js';
import type { Implementation } from './implementations.js';

const TIMEOUT_MS = 60_000;
const STARTUP_RETRY_MS = 10;
let harnessCount = 0;

interface HarnessOptions {
  devices?: number;
  reply?: Buffer;
  replyMs?: number;
  /** A command that the device accepts. */
  control?: string;
  value?: string;
}

interface Write {
  readonly at: number;
  readonly bytes: Buffer;
  answeredAt: number;
}

export interface Harness {
  readonly name: string;
  readonly writes: Write[];
  readonly publish: (device: number, payload: string | number) => void;
  /** Resolves with the arrival time of the last of the next `count` acks that contain `text`. */
  readonly acks: (count: number, text?: string) => Promise<number>;
  /** Starts the program, and sends a command every few milliseconds until the first `ok`. */
  readonly start: () => Promise<{ program: Program; startMs: number }>;
  /** Times one command with a new value. Successive calls go to the devices in rotation. */
  readonly time: () => Promise<{ wireMs: number; ackMs: number }>;
}

/** Creates ptys, topics and a client for one implementation. Its devices acknowledge and timestamp every write. */
export async function createHarness(
  implementation: Implementation,
  brokerPort: number,
  { devices = 5, reply = hex('03 0C F1'), replyMs = 0, control = 'volume', value = '0' }: HarnessOptions = {},
): Promise<Harness> {
  const base = `bench${harnessCount++}`;
  const writes: Write[] = [];
  const paths = Array.from({ length: devices }, () => {
    const { path, deviceEnd, unplug } = openPty();
    onTestEnd(unplug);
    deviceEnd.on('data', (bytes: Buffer) => {
      const write = { at: performance.now(), bytes, answeredAt: NaN };
      const answer = (): void => {
        write.answeredAt = performance.now();
        deviceEnd.write(reply);
      };
      writes.push(write);
      if (replyMs > 0) setTimeout(answer, replyMs);
      else answer();
    });
    return path;
  });

  const client = await connectAsync({ host: '127.0.0.1', port: brokerPort });
  onTestEnd(() => client.endAsync(true));
  if (client.stream instanceof Socket) client.stream.setNoDelay(true);
  await client.subscribeAsync(`${base}/+/ack`, { qos: implementation.qos });
  let onAck: (payload: Buffer) => void = () => undefined;
  client.on('message', (_, payload) => {
    onAck(payload);
  });

  const publish = (device: number, payload: string | number): void =>
    void client.publish(`${base}/${device}/set/${control}`, String(payload), { qos: implementation.qos });

  async function acks(count: number, text = ''): Promise<number> {
    const last = deferred<number | undefined>();
    const timer = setTimeout(last.resolve, TIMEOUT_MS);
    onAck = (payload) => {
      if (payload.includes(text) && --count === 0) last.resolve(performance.now());
    };
    const at = await last.promise;
    clearTimeout(timer);
    if (at === undefined) throw new Error(`${implementation.name} owes ${count} acks`);
    return at;
  }

  async function start(): ReturnType<Harness['start']> {
    const began = performance.now();
    const program = implementation.launch(brokerPort, base, paths);
    const retryTimer = setInterval(publish, STARTUP_RETRY_MS, devices - 1, value);
    const startMs =
      (await acks(1, '"ok"').finally(() => {
        clearInterval(retryTimer);
      })) - began;
    // Let the remaining retries and start-up work finish, so that they do not affect the next measurement.
    await delay(2000);
    writes.length = 0;
    return { program, startMs };
  }

  let sent = 0;
  async function time(): ReturnType<Harness['time']> {
    const acked = acks(1);
    const began = performance.now();
    const before = writes.length;
    publish(sent % devices, ++sent % 101);
    const ackMs = (await acked) - began;
    return { wireMs: (writes[before]?.at ?? NaN) - began, ackMs };
  }

  return { name: implementation.name, writes, publish, acks, start, time };
}
