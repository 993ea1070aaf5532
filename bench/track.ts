import { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { deferred } from '../src/common/waiting.js';
import { hex } from '../test/support/basics.js';
import { onTestEnd } from '../test/support/cleanup.js';
import type { Program } from '../test/support/program.js';
import { openPty } from '../test/support/pty.js';
import type { Contender } from './contenders.js';

const PATIENCE_MS = 60_000;
const KNOCK_MS = 10;
let tracks = 0;

interface TrackOptions {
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

export interface Track {
  readonly name: string;
  readonly writes: Write[];
  readonly publish: (device: number, payload: string | number) => void;
  /** Resolves with the time of the last of the next `count` acks that hold `text`. */
  readonly acks: (count: number, text?: string) => Promise<number>;
  /** Starts the program, and sends a command every few milliseconds until the first `ok`. */
  readonly start: () => Promise<{ program: Program; startMs: number }>;
  /** One command with a new value, to each device in turn. */
  readonly time: () => Promise<{ wireMs: number; ackMs: number }>;
}

/** One contender's own ptys, topics and client. The sets acknowledge anything, and note when. */
export async function openTrack(
  contender: Contender,
  brokerPort: number,
  { devices = 5, reply = hex('03 0C F1'), replyMs = 0, control = 'volume', value = '0' }: TrackOptions = {},
): Promise<Track> {
  const base = `track${tracks++}`;
  const writes: Write[] = [];
  const paths = Array.from({ length: devices }, () => {
    const { path, far, unplug } = openPty();
    onTestEnd(unplug);
    far.on('data', (bytes: Buffer) => {
      const write = { at: performance.now(), bytes, answeredAt: NaN };
      const answer = (): void => {
        write.answeredAt = performance.now();
        far.write(reply);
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
  await client.subscribeAsync(`${base}/+/ack`, { qos: contender.qos });
  let onAck: (payload: Buffer) => void = () => undefined;
  client.on('message', (_, payload) => {
    onAck(payload);
  });

  const publish = (device: number, payload: string | number): void =>
    void client.publish(`${base}/${device}/set/${control}`, String(payload), { qos: contender.qos });

  async function acks(count: number, text = ''): Promise<number> {
    const last = deferred<number | undefined>();
    const timer = setTimeout(last.resolve, PATIENCE_MS);
    onAck = (payload) => {
      if (payload.includes(text) && --count === 0) last.resolve(performance.now());
    };
    const at = await last.promise;
    clearTimeout(timer);
    if (at === undefined) throw new Error(`${contender.name} owes ${count} acks`);
    return at;
  }

  async function start(): ReturnType<Track['start']> {
    const began = performance.now();
    const program = contender.launch(brokerPort, base, paths);
    const knocking = setInterval(publish, KNOCK_MS, devices - 1, value);
    const startMs =
      (await acks(1, '"ok"').finally(() => {
        clearInterval(knocking);
      })) - began;
    // The other knocks, and the rest of the start, must not run into what is measured next.
    await delay(2000);
    writes.length = 0;
    return { program, startMs };
  }

  let sent = 0;
  async function time(): ReturnType<Track['time']> {
    const acked = acks(1);
    const [began, before] = [performance.now(), writes.length];
    publish(sent % devices, ++sent % 101);
    const ackMs = (await acked) - began;
    return { wireMs: (writes[before]?.at ?? NaN) - began, ackMs };
  }

  return { name: contender.name, writes, publish, acks, start, time };
}
