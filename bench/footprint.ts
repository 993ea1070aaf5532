import { setTimeout as delay } from 'node:timers/promises';
import { required } from '../test/support/helpers.js';
import type { Program } from '../test/support/program.js';
import { startMosquitto } from '../test/system/support/servers.js';
import { AV2MQTT, av2mqttFor, FLOOR, NODE_RED } from './implementations.js';
import { cpuMs, median, memoryMiB, printTable, checkTarget } from './measurements.js';
import { readProcessMetrics, METRICS_ENV } from './process-metrics.js';
import { measureInterleaved } from './speed.js';
import { createHarness } from './harness.js';

const IMPLEMENTATIONS = [AV2MQTT, FLOOR, NODE_RED];
const IDLE_MS = 60_000;
/** For its first 30 s, a connection to the broker has one more timer. This waits until that has fired. */
const SETTLE_MS = 35_000;
const IDLE_CPU_MS = 30;
const LARGE_SITE = 1000;

export async function startupTime(): Promise<void> {
  const { port } = await startMosquitto();
  const runs = IMPLEMENTATIONS.map((implementation) => ({
    implementation,
    first: Array<number>(),
    again: Array<number>(),
  }));
  for (let round = 0; round < 5; round++) {
    for (const { implementation, first, again } of runs) {
      const harness = await createHarness(implementation, port);
      for (const times of [first, again]) {
        const { program, startMs } = await harness.start();
        times.push(startMs);
        await program.stop();
      }
    }
  }
  printTable('Start to first ack in ms, five devices, median of 5', [
    ['', 'first ever', 'restart'],
    ...runs.map(({ implementation, first, again }) => [implementation.name, median(first), median(again)]),
  ]);
  for (const kind of ['first', 'again'] as const) {
    const [ours = NaN, floor = NaN, nodeRed = NaN] = runs.map((times) => median(times[kind]));
    const [name, limit] = kind === 'first' ? ['first start', 2] : ['restart', 1.5];
    checkTarget(`${name}, times the floor`, ours / floor, 'at most', limit);
    checkTarget(`${name}, times Node-RED`, ours / nodeRed, 'at most', 0.5);
  }
}

export async function memory(): Promise<void> {
  const { port } = await startMosquitto();
  const runs = [];
  for (const implementation of IMPLEMENTATIONS) {
    const harness = await createHarness(implementation, port);
    const { program } = await harness.start();
    runs.push({ harness, program, mib: [memoryMiB(program)] });
  }
  await measureInterleaved(
    runs.map(({ harness }) => harness),
    500,
  );
  for (const { program, mib } of runs) mib.push(memoryMiB(program));
  await delay(IDLE_MS);
  for (const { program, mib } of runs) mib.push(memoryMiB(program));
  const before = runs.map(({ program }) => cpuMs(program));
  await delay(IDLE_MS);

  const moments = ['2 s after the start', 'after 550 commands', 'a minute later'];
  printTable('Resident memory in MiB, five devices', [
    ['', ...moments, 'CPU ms in the next idle minute'],
    ...runs.map(({ harness, program, mib }, at) => [
      harness.name,
      ...mib,
      cpuMs(program) - required(before[at]),
    ]),
  ]);
  for (const [at, moment] of moments.entries()) {
    const [ours = NaN, floor = NaN] = runs.map(({ mib }) => mib[at]);
    checkTarget(`${moment}, times the floor`, ours / floor, 'at most', 1.05);
  }
}

export async function idleTimers(): Promise<void> {
  const { port } = await startMosquitto();
  const harness = await createHarness(av2mqttFor('samsung-dlp', { ...METRICS_ENV, WATCH_TIMERS: '1' }), port);
  const { program } = await harness.start();
  await delay(SETTLE_MS);
  const { timersMs } = await readProcessMetrics(program);
  printTable('Timers of an idle bridge', [['periods in ms', timersMs.join(', ')]]);
  checkTarget('timers, the MQTT keep-alive included', timersMs.length, 'at most', 1);
}

export async function scale(): Promise<void> {
  const runs = [];
  for (const devices of [5, 50, 200]) {
    // On a default broker, Nagle's 40 ms delay would hide the cost of more devices.
    const { port } = await startMosquitto({ noDelay: true });
    const harness = await createHarness(AV2MQTT, port, { devices });
    runs.push({ devices, harness, ...(await harness.start()) });
  }
  const timed = await measureInterleaved(
    runs.map(({ harness }) => harness),
    2000,
  );
  const rows = runs.map(
    ({ devices, program, startMs }, at) =>
      [devices, median(required(timed[at]).ack), startMs, memoryMiB(program)] as const,
  );
  printTable('Devices on their own lines', [['devices', 'ms to ack', 'ms to start', 'MiB'], ...rows]);
  const [few, ...more] = rows;
  for (const [devices, ackMs, startMs, mib] of more) {
    const [fewDevices, fewAckMs, fewStartMs, fewMiB] = required(few);
    checkTarget(`${devices} devices, latency times that of ${fewDevices}`, ackMs / fewAckMs, 'at most', 1.5);
    checkTarget(
      `${devices} devices, start times that of ${fewDevices}`,
      startMs / fewStartMs,
      'at most',
      devices / fewDevices,
    );
    checkTarget(
      `${devices} devices, memory times that of ${fewDevices}`,
      mib / fewMiB,
      'at most',
      devices / fewDevices,
    );
  }
}

export async function largeSite(): Promise<void> {
  const { port } = await startMosquitto();
  const harness = await createHarness(AV2MQTT, port, { devices: LARGE_SITE });
  const rows: [string, number, number][] = [];
  for (const name of ['first start', 'restart']) {
    const { program, startMs } = await harness.start();
    await untilIdle(program);
    await harness.time();
    rows.push([name, startMs, memoryMiB(program, 'VmHWM')]);
    await program.stop();
  }
  printTable(`${LARGE_SITE} devices on their own lines, default broker`, [
    ['', 'ms to first ok', 'peak MiB'],
    ...rows,
  ]);
  checkTarget('restart, ms to first ok', required(rows[1])[1], 'at most', 10_000);
  checkTarget('peak MiB', Math.max(...rows.map(([, , mib]) => mib)), 'at most', 200);
}

/** Waits until the bridge has published discovery and finished looking for stale topics. */
async function untilIdle(program: Program): Promise<void> {
  for (let before = -Infinity; cpuMs(program) - before > IDLE_CPU_MS;) {
    before = cpuMs(program);
    await delay(3000);
  }
}
