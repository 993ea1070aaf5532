import { jest } from '@jest/globals';
import { createLog } from '../../src/common/log.js';
import { Device } from '../../src/device/device.js';
import type { Result } from '../../src/device/commands/result.js';
import type { PublishedState } from '../../src/device/state.js';
import { SerialLine } from '../../src/line/line.js';
import type { OpenPort, PortListener } from '../../src/line/ports/port.js';
import { parseSetPayload } from '../../src/mqtt/payload.js';
import { controlNamed, optionsOf } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { deviceOf, must, parseLog, type LogEntry } from '../support/basics.js';
import { onTestEnd } from '../support/cleanup.js';
import { giveQuirks, type Quirks } from '../support/quirks.js';

export interface Habits extends Quirks {
  isOn: boolean;
  /** The share of the model's waits that its changes of power take. */
  changeShare: number;
  /** The share of the timeout that its answers take. */
  delayShare: number;
}

export interface Sent {
  arrivedAt: number;
  control: string;
  writtenAt: number[];
  result?: Result;
}

export const wait = (ms: number) => {
  jest.advanceTimersByTime(ms);
};

/** One set with its shipped timings, its remote and its mains, and a bridge that can restart. */
export async function worldOf(model: string, habits: Habits) {
  jest.useFakeTimers();
  jest.clearAllTimers();
  onTestEnd(() => jest.useRealTimers());
  const config = deviceOf(model);
  const { profile } = config;
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const reads = profile.controls.flatMap(({ query: read }) =>
    read ? [read, ...read.alternatives].map(({ code }) => code) : [],
  );

  const input = must(controlNamed(profile, 'input'));

  const set = new SimulatedDevice(profile);
  const inside = set.firmware;
  giveQuirks(inside, profile, habits);
  inside.power = habits.isOn ? 'on' : 'off';
  inside.powerChangeMs = { on: warmUpMs * habits.changeShare, off: coolDownMs * habits.changeShare };

  const sent: Sent[] = [];
  const cable: { fault?: 'lose-request' | 'wrong-baud' } = {};
  set.nextFault = (code) => {
    if (!reads.includes(must(code)) && code !== profile.standbyEnable)
      must(sent.find(({ result }) => !result)).writtenAt.push(performance.now());
    return cable.fault ? { kind: cable.fault } : { kind: 'late', delayMs: timeoutMs * habits.delayShare };
  };

  let port: PortListener | undefined;
  set.send = (bytes) => {
    if (cable.fault !== 'lose-request') port?.onData(bytes);
  };
  const open: OpenPort = (listener) => {
    port = listener;
    return Promise.resolve({ write: set.receive.bind(set), close: () => Promise.resolve() });
  };

  const entries: LogEntry[] = [];
  const log = createLog('info', 'json', (line) => entries.push(parseLog(line)));
  const availability: boolean[] = [];
  let state: PublishedState = {};
  async function start() {
    const line = new SerialLine(open, profile.serial, log);
    const listener = {
      onState: (now: PublishedState) => (state = now),
      onAvailability: (is: boolean) => availability.push(is),
    };
    const device = new Device({ ...config, line, log, listener });
    device.start(state);
    line.start();
    await jest.advanceTimersByTimeAsync(0);
    return { device, line };
  }
  let bridge = await start();

  return {
    profile,
    inside,
    sent,
    entries,
    availability,
    cable,
    // Only those that the device can tell.
    inputs: optionsOf(input)
      .map(({ name }) => name)
      .filter((name) => input.query?.meanings.flat().includes(name) ?? true),
    state: () => state,
    send(message: object) {
      const parsed = parseSetPayload(profile, undefined, Buffer.from(JSON.stringify(message)));
      if (!('commands' in parsed)) throw new Error(parsed.message);
      for (const command of parsed.commands) {
        const entry: Sent = { arrivedAt: performance.now(), control: command.control.name, writtenAt: [] };
        sent.push(entry);
        bridge.device.submit(command, (result) => (entry.result = result));
      }
    },
    /** As the remote's power button, which a set ignores while its power changes. */
    pressPower() {
      if (cable.fault === 'lose-request') return;
      if (inside.power === 'on' || inside.power === 'off')
        inside.switchPower(inside.power === 'on' ? 'off' : 'on');
    },
    cutMains() {
      inside.stop();
      inside.power = 'off';
      cable.fault = 'lose-request';
    },
    async restart() {
      bridge.device.stop();
      await Promise.all([bridge.line.stop(), jest.advanceTimersByTimeAsync(3000)]);
      // Long enough for the answer to the last request to have passed.
      port = undefined;
      wait(Math.max(0, timeoutMs * habits.delayShare - 2500));
      bridge = await start();
    },
  };
}

export type World = Awaited<ReturnType<typeof worldOf>>;
