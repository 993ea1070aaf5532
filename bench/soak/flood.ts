import { connectAsync } from 'mqtt';
import { eventually, must } from '../../test/support/basics.js';
import { setOnCable } from '../../test/support/cable.js';
import { onTestEnd } from '../../test/support/cleanup.js';
import { configFor } from '../../test/support/embedded.js';
import { runBridge, startMosquitto } from '../../test/system/support/servers.js';
import { memoryMiB, report, target } from '../figures.js';

const MESSAGES = 100_000;
/** Two of these are under way at most, as the broker drops what passes 1,000 for one client. */
const BURST = 400;
const HEAP_CAP_MIB = 64;
/** The kernel's limit on all that the process allocates, its threads' stacks included. */
const DATA_CAP_MIB = 256;

/** Floods one device, while another is sent one command after the other. */
export async function flood(): Promise<void> {
  const { port } = await startMosquitto();
  const devices = Object.fromEntries(
    ['flooded', 'other'].map((id) => [id, { model: 'sim2-ht305e', port: setOnCable('sim2-ht305e').path }]),
  );
  const cap = ['prlimit', `--data=${DATA_CAP_MIB * 2 ** 20}`];
  const bridge = runBridge(configFor(port, devices), cap, {
    NODE_OPTIONS: `--max-old-space-size=${HEAP_CAP_MIB}`,
  });
  bridge.child.stderr.pipe(process.stderr);
  const [flooded, other] = [await userOf('flooded', port), await userOf('other', port)];

  const waits: number[] = [];
  const flooding = (async () => {
    for (let sent = 0; sent < MESSAGES; sent += BURST) {
      await flooded.hasResults(sent - BURST);
      await Promise.all(Array.from({ length: BURST }, () => flooded.send('up')));
    }
    await flooded.send(Buffer.alloc(50_000_000, 'x'));
    await flooded.hasResults(MESSAGES + 1);
  })();
  const progress = { isOver: false };
  void flooding.catch(() => undefined).finally(() => (progress.isOver = true));

  while (!progress.isOver) {
    const began = performance.now();
    await other.send('up');
    await other.hasResults(waits.length + 1);
    waits.push(performance.now() - began);
  }
  await flooding;

  report(`A flood of ${MESSAGES} steps and a 50 MB payload`, [
    ...flooded.statuses,
    ['peak MiB', memoryMiB(bridge, 'VmHWM')],
    ['commands to the other device', waits.length],
    ['its longest wait in ms', Math.max(...waits)],
  ]);
  const results = [...flooded.statuses.values()].reduce((sum, each) => sum + each);
  target('results', results, 'at most', MESSAGES + 1);
  target('oversized payloads refused', flooded.statuses.get('invalid') ?? 0, 'at least', 1);
  target(
    "the other device's commands that were not ok",
    waits.length - (other.statuses.get('ok') ?? 0),
    'at most',
    0,
  );
  target('exit code', (await bridge.stop()).code ?? NaN, 'at most', 0);
}

/** A client of one device, which counts its results by status. */
interface User {
  readonly statuses: ReadonlyMap<string, number>;
  readonly send: (payload: string | Buffer) => Promise<unknown>;
  readonly hasResults: (count: number) => Promise<void>;
}

async function userOf(id: string, port: number): Promise<User> {
  const client = await connectAsync({ host: '127.0.0.1', port });
  onTestEnd(() => client.endAsync(true));
  const statuses = new Map<string, number>();
  let [results, hasState] = [0, false];
  client.on('message', (topic, payload) => {
    if (topic.endsWith('/state')) hasState = true;
    else {
      const { status } = JSON.parse(payload.toString()) as { status: string };
      statuses.set(status, (statuses.get(status) ?? 0) + 1);
      results++;
    }
  });
  await client.subscribeAsync(['state', 'ack', 'error'].map((kind) => `av2mqtt/${id}/${kind}`));
  await eventually(() => must(hasState || undefined));
  return {
    statuses,
    send: (payload: string | Buffer) =>
      client.publishAsync(`av2mqtt/${id}/set/brightness`, payload, { qos: 1 }),
    hasResults: (count: number) =>
      eventually(() => {
        if (results < count) throw new Error(`${id} has ${results} results of ${count}`);
      }, 120_000),
  };
}
