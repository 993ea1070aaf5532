import { setTimeout as delay } from 'node:timers/promises';
import { endTest } from '../test/support/cleanup.js';
import { writeConfig } from '../test/support/embedded.js';
import { required } from '../test/support/helpers.js';
import { startSerialServer } from '../test/support/serial-server.js';
import { runBridge, startMosquitto } from '../test/system/support/servers.js';
import { checkTarget, cpuMs, printTable } from './measurements.js';

const MODEL = 'lg-tv';
const SITES = [100, 1000] as const;
/** Long enough for the first reading of every setting, and the one reconnect after a silence. */
const SETTLE_MS = 30_000;
const MEASURE_MS = 20_000;

interface Cost {
  readonly cpuPercent: number;
  readonly queriesPerSecond: number;
  readonly stopMs: number;
}

/** Compares the cost of network devices that are silent, as in standby, with that of devices that answer. */
export async function silentSite(): Promise<void> {
  const runs = [];
  for (const count of SITES) {
    const answering = await measure(count, false).finally(endTest);
    const silent = await measure(count, true).finally(endTest);
    runs.push({ count, answering, silent });
  }
  printTable(`Polled devices (${MODEL}), each behind its own serial server`, [
    ['devices', '', '% of a core', 'queries a second', 'ms to stop'],
    ...runs.flatMap(({ count, ...costs }) =>
      Object.entries(costs).map(([name, cost]) => [
        count,
        name,
        cost.cpuPercent,
        cost.queriesPerSecond,
        cost.stopMs,
      ]),
    ),
  ]);
  for (const { count, answering, silent } of runs) {
    const ratio = silent.cpuPercent / answering.cpuPercent;
    checkTarget(`${count} silent devices, CPU times that of answering ones`, ratio, 'at most', 3);
    checkTarget(`${count} silent devices, ms to stop`, silent.stopMs, 'at most', 5000);
  }
  const [few, many] = [required(runs[0]), required(runs[1])];
  const growth = many.silent.cpuPercent / few.silent.cpuPercent;
  checkTarget(
    `${many.count} silent devices, CPU times that of ${few.count}`,
    growth,
    'at most',
    many.count / few.count,
  );
}

async function measure(count: number, isSilent: boolean): Promise<Cost> {
  const broker = await startMosquitto();
  const servers = await Promise.all(Array.from({ length: count }, () => startSerialServer(MODEL)));
  if (isSilent) for (const { simulator } of servers) simulator.nextFault = () => ({ kind: 'lose-request' });
  const devices = Object.fromEntries(
    servers.map(({ address }, at) => [`tv${at}`, { model: MODEL, port: address }]),
  );
  const queryCount = (): number => servers.reduce((sum, { codes }) => sum + codes.length, 0);
  // Discovery is sent only once, but for a large site it would reach into the measurement.
  const bridge = runBridge(writeConfig(broker.port, devices, { homeassistant: { enabled: false } }));

  await delay(SETTLE_MS);
  const before = { cpuMs: cpuMs(bridge), queries: queryCount() };
  await delay(MEASURE_MS);
  const cpuPercent = (100 * (cpuMs(bridge) - before.cpuMs)) / MEASURE_MS;
  const queriesPerSecond = (1000 * (queryCount() - before.queries)) / MEASURE_MS;
  const stoppedAt = performance.now();
  await bridge.stop();
  return { cpuPercent, queriesPerSecond, stopMs: performance.now() - stoppedAt };
}
