import { jest } from '@jest/globals';
import type { DeviceFile } from '../../src/config/file-format.js';
import { Device } from '../../src/device/device.js';
import type { Result } from '../../src/device/commands/result.js';
import type { PublishedState } from '../../src/device/state.js';
import { SerialLine } from '../../src/line/line.js';
import type { OpenPort, PortListener } from '../../src/line/ports/port.js';
import { parseAssumePayload, parseSetPayload } from '../../src/mqtt/payload.js';
import { isInvalid } from '../../src/profile/command.js';
import type { SimulatedFault, FaultKind } from '../../src/simulator/faults.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { deviceOf, must, recordedLog } from './basics.js';
import { onTestEnd } from './cleanup.js';

export const pass = (ms: number) => jest.advanceTimersByTimeAsync(ms);

interface SetOptions extends DeviceFile {
  /** Whether the simulated set starts on. It does unless told. */
  isOn?: boolean;
  saved?: Record<string, unknown>;
  /** What a plug's retained message says before the saved state comes. */
  replayed?: 'on' | 'off';
  prepare?: (set: SimulatedDevice) => void;
}

/** Real devices on a real line, with simulated devices at its far end and the clock in the test's hand. */
export async function lineWith(model: string, ...options: SetOptions[]) {
  jest.useFakeTimers();
  const logs = recordedLog();
  /** `heardAt` is when the last byte arrived before the next write. */
  const writes: { at: number; bytes: Buffer; heardAt?: number }[] = [];
  let listener: PortListener | undefined;
  let isPlugged = true;

  const open: OpenPort = (opening) => {
    if (!isPlugged) return Promise.reject(new Error('there is no such port'));
    listener = opening;
    const write = (bytes: Buffer) => {
      writes.push({ at: performance.now(), bytes });
      for (const { set } of sets) set.receive(bytes);
    };
    return Promise.resolve({ write, close: () => Promise.resolve() });
  };
  const say = (bytes: Buffer) => {
    if (!listener) return;
    const last = writes.at(-1);
    if (last) last.heardAt = performance.now();
    listener.onData(bytes);
  };
  const line = new SerialLine(open, deviceOf(model).profile.serial, logs.log);
  const sets = options.map((set) => addSet(model, set, line, logs.log, say));
  const stop = async () => {
    for (const { device } of sets) device.stop();
    await line.stop();
  };
  onTestEnd(() => jest.useRealTimers());
  line.start();
  await pass(0);

  return {
    sets,
    logs,
    writes,
    say,
    stop,
    unplug: () => {
      isPlugged = false;
      listener?.onLost('the port went away');
      listener = undefined;
    },
    plugIn: () => (isPlugged = true),
  };
}

/** One set on a line of its own. */
export async function oneSet(model: string, options: SetOptions = {}) {
  const line = await lineWith(model, options);
  return { ...line, ...must(line.sets[0]) };
}

function addSet(
  model: string,
  options: SetOptions,
  line: SerialLine,
  log: ReturnType<typeof recordedLog>['log'],
  say: (bytes: Buffer) => void,
) {
  const config = deviceOf(model, options);
  const set = new SimulatedDevice(config.profile, config.setId);
  const faults: (SimulatedFault | undefined)[] = [];
  const codes: string[] = [];
  set.firmware.power = options.isOn === false ? 'off' : 'on';
  set.send = say;
  set.nextFault = () => faults.shift();
  set.onRequest = (code) => codes.push(code ?? 'garbled');
  options.prepare?.(set);

  const results: Result[] = [];
  const states: PublishedState[] = [];
  const availability: boolean[] = [];
  const device = new Device({
    ...config,
    line,
    log,
    listener: {
      onState: (state) => states.push(state),
      onAvailability: (isOnline) => availability.push(isOnline),
    },
  });
  if (options.replayed) device.notePowerSensor(options.replayed, true);
  device.start(options.saved);

  return {
    device,
    set,
    codes,
    results,
    states,
    availability,
    state: () => must(states.at(-1)),
    statuses: () => results.map(({ status }) => status),
    /** The values that one key of the state went through. */
    history: (key: string) =>
      states.map((state) => state[key]).filter((value, at, all) => at === 0 || value !== all[at - 1]),
    /** Each of the next requests meets one of these. */
    fail: (...next: (FaultKind | SimulatedFault | undefined)[]) =>
      faults.push(...next.map((kind) => (typeof kind === 'string' ? { kind } : kind))),
    send: (
      message: Record<string, unknown>,
      report: (result: Result) => void = (result) => void results.push(result),
    ) => {
      const parsed = parseSetPayload(config.profile, undefined, Buffer.from(JSON.stringify(message)));
      if (!('commands' in parsed)) throw new Error(parsed.message);
      for (const command of parsed.commands) device.submit(command, report);
    },
    assume: (control: string, value: string) => {
      const command = parseAssumePayload(config.profile, control, Buffer.from(value));
      if (isInvalid(command)) throw new Error(command.message);
      device.assume(command);
    },
  };
}
