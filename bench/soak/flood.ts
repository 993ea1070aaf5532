import { connectAsync } from 'mqtt';
import { eventually, required } from '../../test/support/helpers.js';
import { simulatorOnPty } from '../../test/support/cable.js';
import { onTestEnd } from '../../test/support/cleanup.js';
import { writeConfig } from '../../test/support/embedded.js';
import { runBridge, startMosquitto } from '../../test/system/support/servers.js';
import { memoryMiB, printTable, checkTarget } from '../measurements.js';

const MESSAGES = 100_000;
/** At most two bursts are in flight, because the broker queues only 1,000 messages for a client. */
const BURST = 400;
const HEAP_CAP_MIB = 64;
/** The kernel's limit on all that the process allocates, its threads' stacks included. */
const DATA_CAP_MIB = 256;

/** Floods one device, while another is sent one command after the other. */
export async function runFloodTest(): Promise<void> {
  const { port } = await startMosquitto();
  const devices = Object.fromEntries(
    ['flooded', 'other'].map((id) => [
      id,
      { model: 'sim2-ht305e', port: simulatorOnPty('sim2-ht305e').path },
    ]),
  );
  const cap = ['prlimit', `--data=${DATA_CAP_MIB * 2 ** 20}`];
  const bridge = runBridge(writeConfig(port, devices), cap, {
    NODE_OPTIONS: `--max-old-space-size=${HEAP_CAP_MIB}`,
  });
  bridge.child.stderr.pipe(process.stderr);
  const flooded = await connectClient('flooded', port);
  const other = await connectClient('other', port);

  const waits: number[] = [];
  const flooding = (async () => {
    for (let sent = 0; sent < MESSAGES; sent += BURST) {
      await flooded.waitForResults(sent - BURST);
      await Promise.all(Array.from({ length: BURST }, () => flooded.send('up')));
    }
    await flooded.send(Buffer.alloc(50_000_000, 'x'));
    await flooded.waitForResults(MESSAGES + 1);
  })();
  const progress = { isOver: false };
  void flooding.catch(() => undefined).finally(() => (progress.isOver = true));

  while (!progress.isOver) {
    const began = performance.now();
    await other.send('up');
    await other.waitForResults(waits.length + 1);
    waits.push(performance.now() - began);
  }
  await flooding;

  printTable(`A flood of ${MESSAGES} steps and a 50 MB payload`, [
    ...flooded.statuses,
    ['peak MiB', memoryMiB(bridge, 'VmHWM')],
    ['commands to the other device', waits.length],
    ['its longest wait in ms', Math.max(...waits)],
  ]);
  const results = [...flooded.statuses.values()].reduce((sum, each) => sum + each);
  checkTarget('results', results, 'at most', MESSAGES + 1);
  checkTarget('oversized payloads refused', flooded.statuses.get('invalid') ?? 0, 'at least', 1);
  checkTarget(
    "the other device's commands that were not ok",
    waits.length - (other.statuses.get('ok') ?? 0),
    'at most',
    0,
  );
  checkTarget('exit code', (await bridge.stop()).code ?? NaN, 'at most', 0);
}

/** A client of one device, which counts its results by status. */
interface DeviceClient {
  readonly statuses: ReadonlyMap<string, number>;
  readonly send: (payload: string | Buffer) => Promise<unknown>;
  readonly waitForResults: (count: number) => Promise<void>;
}

async function connectClient(id: string, port: number): Promise<DeviceClient> {
  const client = await connectAsync({ host: '127.0.0.1', port });
  onTestEnd(() => client.endAsync(true));
  const statuses = new Map<string, number>();
  let results = 0;
  let hasState = false;
  client.on('message', (topic, payload) => {
    if (topic.endsWith('/state')) hasState = true;
    else {
      const { status } = JSON.parse(payload.toString()) as { status: string };
      statuses.set(status, (statuses.get(status) ?? 0) + 1);
      results++;
    }
  });
  await client.subscribeAsync(['state', 'ack', 'error'].map((kind) => `av2mqtt/${id}/${kind}`));
  await eventually(() => required(hasState || undefined));
  return {
    statuses,
    send: (payload: string | Buffer) =>
      client.publishAsync(`av2mqtt/${id}/set/brightness`, payload, { qos: 1 }),
    waitForResults: (count: number) =>
      eventually(() => {
        if (results < count) throw new Error(`${id} has ${results} results of ${count}`);
      }, 120_000),
  };
}
