import { setTimeout as delay } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { deferred, waitAtMost } from '../src/common/waiting.js';
import { controlNamed, optionsOf, POWER, type Profile } from '../src/profile/profile.js';
import { onTestEnd } from '../test/support/cleanup.js';
import { writeConfig } from '../test/support/embedded.js';
import { catalogue, required } from '../test/support/helpers.js';
import { openPty } from '../test/support/pty.js';
import { runBridge, startMosquitto } from '../test/system/support/servers.js';
import { checkTarget, median, printTable } from './measurements.js';
import { createRandom } from './random.js';

const TARGET_MS = 500;
const TRIES_PER_MODEL = 8;
/** The bridge needs two unanswered queries to conclude anything, so the tries are in the cycle after those. */
const MEASURED_QUERY = 3;
const MEASURED_QUERY_LIMIT_MS = 25_000;
/** A command that has not come by then counts as never sent. */
const GIVE_UP_MS = 15_000;
/** Some old Epsons are silent in standby, although the profile does not expect it. */
const ALSO_SILENT = ['epson-projector'];

interface SilentDevice {
  readonly id: string;
  readonly profile: Profile;
  readonly path: string;
  /** Resolves when the query arrives that begins the measured poll cycle. */
  readonly cycleStart: Promise<undefined>;
  /** Resolves with the time at which the first byte of power ON arrived. */
  readonly powerOnAt: Promise<number>;
}

/** Times power ON from the publish to the wire. Each device gets one try, as it would then be warming up. */
export async function promptPowerOn(seed: number): Promise<void> {
  const profiles = catalogue
    .all()
    .filter(({ id, silentInStandby }) => silentInStandby || ALSO_SILENT.includes(id));
  const groups = profiles.map((profile) =>
    Array.from({ length: TRIES_PER_MODEL }, (_, nth) => openSilentDevice(`${profile.id}-${nth}`, profile)),
  );
  const { port } = await startMosquitto();
  const client = await connectAsync({ host: '127.0.0.1', port });
  onTestEnd(() => client.endAsync(true));
  const devices = Object.fromEntries(
    groups.flat().map(({ id, profile, path }) => [id, { model: profile.id, port: path }]),
  );
  await runBridge(writeConfig(port, devices)).waitForOutput(/connected to/);

  async function timePowerOn(
    { id, profile, cycleStart, powerOnAt }: SilentDevice,
    nth: number,
  ): Promise<number> {
    await waitAtMost(MEASURED_QUERY_LIMIT_MS, cycleStart);
    // Each try has its own slice of the cycle, so that no seed misses the wait for an answer.
    const shareOfCycle = (nth + createRandom(seed, id).below(1)) / TRIES_PER_MODEL;
    await delay(shareOfCycle * silentCycleMs(profile));
    const publishedAt = performance.now();
    client.publish(`av2mqtt/${id}/set/power`, 'ON', { qos: 1 });
    await waitAtMost(GIVE_UP_MS, powerOnAt);
    const arrivedAt = await Promise.race([powerOnAt, Promise.resolve(Infinity)]);
    return arrivedAt - publishedAt;
  }

  const timesByModel = await Promise.all(groups.map((group) => Promise.all(group.map(timePowerOn))));
  const times = timesByModel.flat();
  printTable(`Power ON to a silent device, ms to the first byte, ${times.length} tries, seed ${seed}`, [
    ['', 'median', 'slowest', `tries over ${TARGET_MS} ms`],
    ...timesByModel.map((ms, index) => [
      required(profiles[index]).id,
      median(ms),
      Math.max(...ms),
      ms.filter((each) => each > TARGET_MS).length,
    ]),
  ]);
  checkTarget('power ON is prompt, the slowest in ms', Math.max(...times), 'at most', TARGET_MS);
}

/** One unanswered query, and the pause until the next. */
function silentCycleMs({ timing }: Profile): number {
  return timing.timeoutMs + timing.pollIntervalMs;
}

function openSilentDevice(id: string, profile: Profile): SilentDevice {
  const power = required(controlNamed(profile, POWER));
  const query = profile.driver.encode({ code: required(power.query).code, setId: 1, isQuery: true });
  const { code } = required(optionsOf(power).find(({ name }) => name === 'ON'));
  const command = profile.driver.encode({ code, setId: 1, isQuery: false });
  const { path, deviceEnd, unplug } = openPty();
  onTestEnd(unplug);

  const powerOnAt = deferred<number>();
  const cycleStart = deferred();
  let queries = 0;
  let received = Buffer.alloc(0);
  const arrivalOfByte: number[] = [];
  deviceEnd.on('data', (chunk: Buffer) => {
    arrivalOfByte.push(...Array<number>(chunk.length).fill(performance.now()));
    received = Buffer.concat([received, chunk]);
    if (received.subarray(-query.length).equals(query)) queries++;
    if (queries === MEASURED_QUERY) cycleStart.resolve(undefined);
    const start = received.indexOf(command);
    if (start >= 0) powerOnAt.resolve(required(arrivalOfByte[start]));
  });
  return { id, profile, path, cycleStart: cycleStart.promise, powerOnAt: powerOnAt.promise };
}
