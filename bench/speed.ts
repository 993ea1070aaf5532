import { setTimeout as delay } from 'node:timers/promises';
import { hex, required } from '../test/support/helpers.js';
import { startMosquitto } from '../test/system/support/servers.js';
import { AV2MQTT, av2mqttFor, FLOOR, NODE_RED, nodeRedAt } from './implementations.js';
import { median, percentile, printTable, checkTarget } from './measurements.js';
import { createHarness, type Harness } from './harness.js';

const SIM2_GAP_MS = 40;

interface Latencies {
  readonly harness: Harness;
  readonly wire: number[];
  readonly ack: number[];
}

/** Alternates between the harnesses, so that machine load affects them equally. An extra tenth is warm-up. */
export async function measureInterleaved(
  harnesses: readonly Harness[],
  commands: number,
): Promise<Latencies[]> {
  const timed = harnesses.map((harness): Latencies => ({ harness, wire: [], ack: [] }));
  for (let round = -commands / 10; round < commands; round++) {
    // Shuffle the order, because each is slowed by work left over from the previous one.
    for (const { harness, wire, ack } of timed.toSorted(() => Math.random() - 0.5)) {
      const { wireMs, ackMs } = await harness.time();
      if (round < 0) continue;
      wire.push(wireMs);
      ack.push(ackMs);
    }
  }
  return timed;
}

export async function latency(noDelay: boolean): Promise<void> {
  const commands = noDelay ? 3000 : 200;
  const { port } = await startMosquitto({ noDelay });
  const harnesses = [];
  for (const implementation of [AV2MQTT, FLOOR, NODE_RED, nodeRedAt(0)]) {
    const harness = await createHarness(implementation, port);
    await harness.start();
    harnesses.push(harness);
  }
  const timed = await measureInterleaved(harnesses, commands);
  printTable(`Latency in ms, ${noDelay ? 'tuned' : 'default'} broker, ${commands} commands each`, [
    ['', 'first byte', 'p99', 'ack', 'p99'],
    ...timed.map(({ harness, wire, ack }) => [
      harness.name,
      ...[wire, ack].flatMap((ms) => [median(ms), percentile(ms, 0.99)]),
    ]),
  ]);
  // On a default broker, Nagle's algorithm sets the time to the ack.
  for (const end of noDelay ? (['wire', 'ack'] as const) : (['wire'] as const)) {
    const [ours = NaN, floor = NaN, nodeRed = NaN] = timed.map((times) => median(times[end]));
    checkTarget(`to ${end}, times the floor`, ours / floor, 'at most', 1.15);
    checkTarget(`to ${end}, times Node-RED`, ours / nodeRed, 'at most', 1);
  }
}

export async function sim2Steps(): Promise<void> {
  const { port } = await startMosquitto();
  const options = { devices: 1, reply: hex('06'), control: 'brightness', value: 'up' };
  const { start, publish, acks, writes } = await createHarness(av2mqttFor('sim2-ht305e'), port, options);
  await start();
  // Wait for the start-up retries to drain. They are step commands, so none is merged.
  do {
    writes.length = 0;
    await delay(500);
  } while (writes.length > 0);
  const done = acks(100);
  for (let step = 0; step < 100; step++) publish(0, 'up');
  await done;
  const gaps = writes.slice(1).map(({ at }, index) => at - required(writes[index]).answeredAt);
  const perSecond = (1000 * gaps.length) / (required(writes.at(-1)).at - required(writes[0]).at);
  printTable('100 SIM2 steps', [['steps a second', perSecond]]);
  checkTarget('per cent of what the gap allows', (perSecond * SIM2_GAP_MS) / 10, 'at least', 95);
  checkTarget('shortest gap in ms', Math.min(...gaps), 'at least', SIM2_GAP_MS);
}

export async function slider(): Promise<void> {
  const { port } = await startMosquitto();
  const runs = [];
  for (const implementation of [AV2MQTT, NODE_RED]) {
    const harness = await createHarness(implementation, port, { devices: 1, replyMs: 50 });
    await harness.start();
    runs.push({ harness, ms: Array<number>(), exchanges: Array<number>() });
  }
  for (let burst = 0; burst < 5; burst++) {
    for (const { harness, ms, exchanges } of runs) {
      const began = performance.now();
      const done = harness.acks(100);
      for (let volume = 1; volume <= 100; volume++) harness.publish(0, volume);
      await done;
      const writes = harness.writes.splice(0);
      ms.push(required(writes.find(({ bytes }) => bytes[5] === 100)).at - began);
      exchanges.push(writes.length);
    }
  }
  printTable('The last of 100 slider values, 5 bursts', [
    ['', 'on the wire after ms, median', 'exchanges, most'],
    ...runs.map(({ harness, ms, exchanges }) => [harness.name, median(ms), Math.max(...exchanges)]),
  ]);
  checkTarget('exchanges', Math.max(...required(runs[0]).exchanges), 'at most', 2);
  checkTarget(
    'times sooner than Node-RED',
    median(required(runs[1]).ms) / median(required(runs[0]).ms),
    'at least',
    20,
  );
}
