import { jest } from '@jest/globals';
import { createLog } from '../../src/common/log.js';
import type { Result } from '../../src/device/commands/result.js';
import { Device } from '../../src/device/device.js';
import type { PublishedState } from '../../src/device/state.js';
import { SerialLine } from '../../src/line/line.js';
import type { OpenPort, PortListener } from '../../src/line/ports/port.js';
import { parseSetPayload } from '../../src/mqtt/payload.js';
import { controlNamed, optionsOf } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { onTestEnd } from '../support/cleanup.js';
import { controlOfCode } from '../support/firmware.js';
import { deviceOf, parseLog, required, type LogEntry } from '../support/helpers.js';
import { applyPowerBehavior, type PowerBehavior } from '../support/quirks.js';

export interface DeviceBehavior extends PowerBehavior {
  isOn: boolean;
  /** How long power changes take, as a fraction of the model's warm-up and cool-down times. */
  powerChangeFraction: number;
  /** How long replies take, as a fraction of the timeout. */
  replyDelayFraction: number;
}

export interface SentCommand {
  arrivedAt: number;
  control: string;
  writtenAt: number[];
  result?: Result;
}

export const advanceTimeSync = (ms: number) => {
  jest.advanceTimersByTime(ms);
};

/** Simulates one device with its shipped timings, a remote and mains power, and a bridge that can restart. */
export async function createScenario(model: string, behavior: DeviceBehavior) {
  jest.useFakeTimers();
  jest.clearAllTimers();
  onTestEnd(() => jest.useRealTimers());
  const config = deviceOf(model);
  const { profile } = config;
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const queryCodes = profile.controls.flatMap(({ query }) =>
    query ? [query, ...query.alternatives].map(({ code }) => code) : [],
  );

  const input = required(controlNamed(profile, 'input'));

  const simulator = new SimulatedDevice(profile);
  const firmware = simulator.firmware;
  applyPowerBehavior(firmware, profile, behavior);
  firmware.power = behavior.isOn ? 'on' : 'off';
  firmware.powerChangeMs = {
    on: warmUpMs * behavior.powerChangeFraction,
    off: coolDownMs * behavior.powerChangeFraction,
  };

  const sent: SentCommand[] = [];
  const cable: { fault?: 'lose-request' | 'wrong-baud' } = {};
  simulator.nextFault = (code) => {
    if (!queryCodes.includes(required(code)) && code !== profile.standbyEnable)
      sent
        .find(({ result, control }) => !result && control === controlOfCode(profile, required(code)))
        ?.writtenAt.push(performance.now());
    return cable.fault
      ? { kind: cable.fault }
      : { kind: 'late', delayMs: timeoutMs * behavior.replyDelayFraction };
  };

  let port: PortListener | undefined;
  simulator.send = (bytes) => {
    if (cable.fault !== 'lose-request') port?.onData(bytes);
  };
  const open: OpenPort = (listener) => {
    port = listener;
    return Promise.resolve({ write: simulator.receive.bind(simulator), close: () => Promise.resolve() });
  };

  const logEntries: LogEntry[] = [];
  const log = createLog('info', 'json', (line) => logEntries.push(parseLog(line)));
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
    firmware,
    sent,
    logEntries,
    availability,
    cable,
    // Only the inputs that the device can report.
    inputs: optionsOf(input)
      .map(({ name }) => name)
      .filter((name) => input.query?.meanings.flat().includes(name) ?? true),
    state: () => state,
    send(message: object) {
      const parsed = parseSetPayload(profile, undefined, Buffer.from(JSON.stringify(message)));
      if (!('commands' in parsed)) throw new Error(parsed.message);
      for (const command of parsed.commands) {
        const entry: SentCommand = {
          arrivedAt: performance.now(),
          control: command.control.name,
          writtenAt: [],
        };
        sent.push(entry);
        bridge.device.submit(command, (result) => (entry.result = result));
      }
    },
    /** Presses the remote's power button. A device ignores it while warming up or cooling down. */
    pressRemotePower() {
      if (cable.fault === 'lose-request') return;
      if (firmware.power === 'on' || firmware.power === 'off')
        firmware.switchPower(firmware.power === 'on' ? 'off' : 'on');
    },
    cutMainsPower() {
      firmware.stop();
      firmware.power = 'off';
      cable.fault = 'lose-request';
    },
    async restart() {
      bridge.device.stop();
      await Promise.all([bridge.line.stop(), jest.advanceTimersByTimeAsync(3000)]);
      // Wait until the reply to the last request has been sent and lost.
      port = undefined;
      advanceTimeSync(Math.max(0, timeoutMs * behavior.replyDelayFraction - 2500));
      bridge = await start();
    },
  };
}

export type Scenario = Awaited<ReturnType<typeof createScenario>>;
