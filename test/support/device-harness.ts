import { jest } from '@jest/globals';
import type { DeviceFile } from '../../src/config/file-format.js';
import type { Result } from '../../src/device/commands/result.js';
import { Device } from '../../src/device/device.js';
import type { PublishedState } from '../../src/device/state.js';
import { SerialLine } from '../../src/line/line.js';
import { MissingPortError, type OpenPort, type PortListener } from '../../src/line/ports/port.js';
import { parseAssumePayload, parseSetPayload } from '../../src/mqtt/payload.js';
import { isInvalid } from '../../src/profile/command.js';
import type { FaultKind, SimulatedFault } from '../../src/simulator/faults.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { onTestEnd } from './cleanup.js';
import { createMemoryLog, deviceOf, required } from './helpers.js';

export const advanceTime = (ms: number) => jest.advanceTimersByTimeAsync(ms);

interface DeviceOptions extends DeviceFile {
  /** Whether the simulator starts on. Default: true. */
  isOn?: boolean;
  saved?: Record<string, unknown>;
  /** A smart plug's retained reading, delivered before the saved state. */
  retainedPlugState?: 'on' | 'off';
  /** Leaves the device waiting for its saved state, as when there is no broker. */
  awaitsSavedState?: boolean;
  prepare?: (simulator: SimulatedDevice) => void;
}

/** Starts real `Device`s on one `SerialLine`, each with a simulator, on fake timers. */
export async function startDevicesOnLine(model: string, ...options: DeviceOptions[]) {
  jest.useFakeTimers();
  const logs = createMemoryLog('info');
  /** `lastReplyAt` is when the last byte arrived before the next write. */
  const writes: { at: number; bytes: Buffer; lastReplyAt?: number }[] = [];
  let listener: PortListener | undefined;
  let openError: Error | undefined;

  const open: OpenPort = (opening) => {
    if (openError) return Promise.reject(openError);
    listener = opening;
    const write = (bytes: Buffer) => {
      writes.push({ at: performance.now(), bytes });
      for (const { simulator } of devices) simulator.receive(bytes);
    };
    return Promise.resolve({ write, close: () => Promise.resolve() });
  };
  const injectBytes = (bytes: Buffer) => {
    if (!listener) return;
    const last = writes.at(-1);
    if (last) last.lastReplyAt = performance.now();
    listener.onData(bytes);
  };
  const line = new SerialLine(open, deviceOf(model).profile.serial, logs.log);
  const devices = options.map((simulator) => addDevice(model, simulator, line, logs.log, injectBytes));
  const stop = async () => {
    for (const { device } of devices) device.stop();
    await line.stop();
  };
  onTestEnd(() => jest.useRealTimers());
  line.start();
  await advanceTime(0);

  return {
    line,
    devices,
    logs,
    writes,
    injectBytes,
    stop,
    unplug: () => {
      openError = new MissingPortError('there is no such port');
      listener?.onLost('the port went away');
      listener = undefined;
    },
    /** As a serial server that closes the connection, and accepts the next one. */
    hangUp: () => listener?.onLost('the server closed the connection', true),
    /** With `error`, the port is there but cannot be opened. */
    plugIn: (error?: Error) => (openError = error),
  };
}

/** Starts one device on its own serial line. */
export async function startDevice(model: string, options: DeviceOptions = {}) {
  const line = await startDevicesOnLine(model, options);
  return { ...line, ...required(line.devices[0]) };
}

function addDevice(
  model: string,
  options: DeviceOptions,
  line: SerialLine,
  log: ReturnType<typeof createMemoryLog>['log'],
  injectBytes: (bytes: Buffer) => void,
) {
  const config = deviceOf(model, options);
  const simulator = new SimulatedDevice(config.profile, config.setId);
  const faults: (SimulatedFault | undefined)[] = [];
  const codes: string[] = [];
  simulator.firmware.power = options.isOn === false ? 'off' : 'on';
  simulator.send = injectBytes;
  simulator.nextFault = () => faults.shift();
  simulator.onRequest = (code) => codes.push(code ?? 'garbled');
  options.prepare?.(simulator);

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
  if (options.retainedPlugState) device.notePowerFeedback(options.retainedPlugState, true);
  if (!options.awaitsSavedState) device.start(options.saved);

  return {
    device,
    simulator,
    codes,
    results,
    states,
    availability,
    state: () => required(states.at(-1)),
    statuses: () => results.map(({ status }) => status),
    /** The values that one key of the state went through. */
    history: (key: string) =>
      states.map((state) => state[key]).filter((value, at, all) => at === 0 || value !== all[at - 1]),
    /** Queues one fault for each of the next requests. */
    injectFaults: (...next: (FaultKind | SimulatedFault | undefined)[]) =>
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
