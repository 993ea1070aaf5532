import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { connect } from 'mqtt';
import { eventually, createTempFolder, required } from '../../test/support/helpers.js';
import { onTestEnd } from '../../test/support/cleanup.js';
import { writeConfig } from '../../test/support/embedded.js';
import { launchBrowser } from '../../test/system/support/browser.js';
import { fillWithForeignConfigs, runBridge, startMosquitto } from '../../test/system/support/servers.js';
import { median, memoryMiB, printTable, checkTarget } from '../measurements.js';
import { readProcessMetrics, METRICS_ENV, type ProcessMetrics } from '../process-metrics.js';
import { createRandom } from '../random.js';
import { isReceived, createCommandLog, type CommandLog } from './command-log.js';
import { DEVICE_SPECS, startSoakDevice, type SoakDevice } from './soak-device.js';
import { visitDevices } from './open-page.js';
import { startBrokerProxy } from './broker-proxy.js';

const DEVICES = 52;
const FOREIGN_CONFIGS = 10_000;
const COMMANDS_A_MINUTE = 4000;
/** The guaranteed limits for the slowest model: time to a result, time to a correct state, and command age. */
const RESULT_MS = 540_000;
const CORRECT_STATE_MS = 160_000;
const OLDEST_MS = 20_000;
/** The connection should survive the first stall, and be dropped during the second. */
const STALLS_MS = [8000, 35_000];

export async function runEnduranceTest(minutes: number, seed: number): Promise<void> {
  // Started first, or it would inherit the ptys, and pulling one would no longer hang it up.
  const browser = await launchBrowser();
  const folder = createTempFolder();
  const commandLog = createCommandLog();
  let broker = await startMosquitto({ folder });
  await fillWithForeignConfigs(broker.port, FOREIGN_CONFIGS);
  // SIGUSR1 makes Mosquitto save the retained configs now, so that they survive a SIGKILL.
  broker.child.kill('SIGUSR1');
  await broker.waitForOutput(/Saving in-memory database/);

  const end = Date.now() + minutes * 60_000;
  const isOver = (): boolean => Date.now() > end;
  const proxy = await startBrokerProxy(broker.port, commandLog.listener);
  const context = { seed, commandLog, isOver, flowingSince: proxy.flowingSince };
  const soakDevices = await Promise.all(
    Array.from({ length: DEVICES }, (_, at) =>
      startSoakDevice(
        `device${at}`,
        join(folder, `port${at}`),
        required(DEVICE_SPECS[at % DEVICE_SPECS.length]),
        context,
      ),
    ),
  );
  const queryable = soakDevices.filter(({ isQueryable }) => isQueryable);
  const devices = Object.fromEntries(soakDevices.map(({ id, config }) => [id, config]));
  const bridge = runBridge(
    writeConfig(proxy.port, devices, { frontend: { enabled: true, port: 0 } }),
    [],
    METRICS_ENV,
  );
  await bridge.waitForOutput(/connected to/);
  const [, pageUrl = ''] = await bridge.waitForOutput(/web page is at (http[^"]+)/);
  // At QoS 0 and with no queue, so that this client never sends a command twice or late.
  const user = connect({ host: '127.0.0.1', port: broker.port, reconnectPeriod: 200, queueQoSZero: false });
  user.on('error', () => undefined);
  onTestEnd(() => user.endAsync(true));

  const every = async (ms: number, act: (nth: number) => Promise<unknown>): Promise<number> => {
    let times = 0;
    for (; Date.now() + ms < end; times++) {
      await delay(ms);
      await act(times);
    }
    return times;
  };
  const samples: Sample[] = [];
  const sample = async (): Promise<Sample> => ({
    ...(await readProcessMetrics(bridge)),
    rssMiB: memoryMiB(bridge),
  });
  const portRandom = createRandom(seed, 'ports');
  const serverRandom = createRandom(seed, 'serial servers');
  const remoteRandom = createRandom(seed, 'remotes');
  const brokerRandom = createRandom(seed, 'broker');
  const [visits, unplugs, stalledConnections, remoteUses, stalls, restarts] = await Promise.all([
    visitDevices(browser, pageUrl, Object.keys(devices), isOver),
    every(1000, () =>
      portRandom
        .pick(soakDevices.filter(({ isNetworked }) => !isNetworked))
        .disconnect(portRandom.below(4000)),
    ),
    every(10_000, () =>
      serverRandom.pick(soakDevices.filter(({ isNetworked }) => isNetworked)).disconnect(0),
    ),
    every(1000, () => remoteRandom.pick(queryable).useRemote()),
    every(100_000, (nth) => proxy.stall(required(STALLS_MS[nth % STALLS_MS.length]))),
    every(60_000, async () => {
      await broker.stop(brokerRandom.pick(['SIGTERM', 'SIGKILL']));
      await delay(brokerRandom.below(3000));
      broker = await startMosquitto({ port: broker.port, folder });
    }),
    every(5000, async () => samples.push(await sample())),
    ...soakDevices.map(({ sendCommands }) =>
      sendCommands((topic, payload) => user.publish(topic, payload, () => undefined)),
    ),
  ]);
  await eventually(() => required(unanswered(commandLog) === 0 || undefined), RESULT_MS).catch(
    () => undefined,
  );
  const isEveryStateCorrect = (): boolean => queryable.every(({ wrongValues }) => wrongValues().length === 0);
  const settledAt = Date.now();
  await eventually(() => required(isEveryStateCorrect() || undefined), CORRECT_STATE_MS).catch(
    () => undefined,
  );

  printTable(`${minutes} minutes, ${DEVICES} devices, seed ${seed}`, [
    ['different quirks', new Set(soakDevices.map(({ quirk }) => quirk)).size],
    ['devices watched on the web page', visits.count],
    ['pulled ports', unplugs],
    ['stalled serial server connections', stalledConnections],
    ['uses of a remote', remoteUses],
    ['stalls of the path to the broker', stalls],
    ['broker restarts', restarts],
    ['seconds from the last result until every state was correct', (Date.now() - settledAt) / 1000],
    ...countByStatus(commandLog),
  ]);
  checkCommands(commandLog, minutes);
  checkStates(queryable);
  checkTarget('devices whose traffic the page showed', visits.withTraffic, 'at least', visits.count / 2);
  checkTarget('errors on the page', visits.problems.length, 'at most', 0);
  checkGrowth(samples);
  const { code, stderr } = await bridge.stop();
  checkTarget('exit code', code ?? NaN, 'at most', 0);
  checkTarget(
    "lines of Node's own warnings",
    stderr.split('\n').filter((line) => !/^(metrics |$)/.test(line)).length,
    'at most',
    0,
  );
}

const unanswered = ({ count }: CommandLog): number =>
  count((entry) => isReceived(entry) && entry.statuses.length === 0);

function countByStatus({ entries }: CommandLog): [string, number][] {
  const counts = new Map<string, number>();
  for (const {
    statuses: [status = 'never reached the bridge'],
  } of entries)
    counts.set(status, (counts.get(status) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

function checkCommands(commandLog: CommandLog, minutes: number): void {
  const { count } = commandLog;
  checkTarget('commands received', count(isReceived), 'at least', minutes * COMMANDS_A_MINUTE);
  checkTarget('commands with no result', unanswered(commandLog), 'at most', 0);
  checkTarget(
    'commands with too many results',
    count((entry) => entry.statuses.length > Number(isReceived(entry))),
    'at most',
    0,
  );
  const longest = (key: 'ageMs' | 'elapsedMs'): number =>
    commandLog.entries.reduce((most, entry) => Math.max(most, entry[key] ?? 0), 0);
  checkTarget('the oldest on arrival, in ms', longest('ageMs'), 'at most', OLDEST_MS);
  checkTarget(
    `commands that outlived their deadline (the slowest took ${longest('elapsedMs')} ms)`,
    count(({ elapsedMs = 0, limitMs }) => elapsedMs > limitMs),
    'at most',
    0,
  );
  checkTarget(
    'toggles and keys that ran',
    count(({ runs }) => runs > 0),
    'at least',
    minutes,
  );
  checkTarget(
    'of those, with the answer lost',
    count(({ runs, statuses }) => runs > 0 && statuses[0] === 'timeout'),
    'at least',
    1,
  );
  checkTarget(
    'that ran twice',
    count(({ runs }) => runs > 1),
    'at most',
    0,
  );
  checkTarget(
    'that got ok and did not run',
    count(({ isToggle, runs, statuses }) => isToggle && statuses[0] === 'ok' && runs === 0),
    'at most',
    0,
  );
}

function checkStates(devices: readonly SoakDevice[]): void {
  const wrongDevices = devices.filter(({ wrongValues }) => wrongValues().length > 0);
  checkTarget(`states still wrong, of ${devices.length}`, wrongDevices.length, 'at most', 0);
  for (const { id, config, quirk, wrongValues } of wrongDevices) {
    for (const { key, published, actual } of wrongValues()) {
      const values = `published ${JSON.stringify(published)}, true ${JSON.stringify(actual)}`;
      console.log(`       ${id} (${config.model}, which ${quirk}) ${key}: ${values}`);
    }
  }
}

type Sample = ProcessMetrics & { rssMiB: number };

/** Ignores the first quarter of the run, when V8 is still compiling the code. */
function checkGrowth(samples: readonly Sample[]): void {
  const quarter = (key: Exclude<keyof Sample, 'timersMs'>, nth: number): number =>
    median(
      samples.slice((samples.length * (nth - 1)) / 4, (samples.length * nth) / 4).map((each) => each[key]),
    );
  const keys = ['heapMiB', 'rssMiB', 'descriptors', 'listeners'] as const;
  printTable(
    'The median of each quarter',
    [...keys, 'codeMiB' as const, 'buffersMiB' as const].map((key) => [
      key,
      ...[1, 2, 3, 4].map((nth) => quarter(key, nth)),
    ]),
  );
  for (const key of keys)
    checkTarget(`${key}, last quarter over second`, quarter(key, 4) / quarter(key, 2), 'at most', 1.05);
}
