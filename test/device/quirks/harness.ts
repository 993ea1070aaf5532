import { jest } from '@jest/globals';
import { createLog } from '../../../src/common/log.js';
import type { DeviceConfig } from '../../../src/config/config.js';
import type { Result } from '../../../src/device/commands/result.js';
import { Device } from '../../../src/device/device.js';
import type { PublishedState } from '../../../src/device/state.js';
import { SerialLine } from '../../../src/line/line.js';
import type { OpenPort, PortListener } from '../../../src/line/ports/port.js';
import { isInvalid, parseCommand } from '../../../src/profile/command.js';
import type { Control, Value } from '../../../src/profile/profile.js';
import { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { onTestEnd } from '../../support/cleanup.js';
import { parseLog } from '../../support/helpers.js';
import { applyQuirk, intercept, type Quirk } from '../../support/quirks.js';

const LONGEST_POWER_CHANGE_MS = 8000;
const HANG_UP_AFTER_MS = 100;
/** A device in standby counts as silent after this many requests in a row without a reply. */
const SILENT_REQUESTS = 2;
/** How much of the timeline a failure shows. Set TIMELINE to see more. */
const TIMELINE_LINES = Number(process.env.TIMELINE ?? 40);

export interface SentCommand {
  readonly control: Control;
  readonly value: Value;
  result?: Result;
}

/** Joins a real `Device` and `SerialLine` to a simulator with one quirk, in standby, on fake timers. */
export async function startHarness(config: DeviceConfig, quirk: Quirk) {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const profile = quirk.editProfile?.(config.profile) ?? config.profile;
  const simulator = new SimulatedDevice(profile, config.setId);
  const { firmware } = simulator;
  firmware.power = 'off';
  firmware.isStandbyEnabled = true;
  firmware.powerChangeMs = {
    on: Math.min(profile.timing.warmUpMs / 2, LONGEST_POWER_CHANGE_MS),
    off: Math.min(profile.timing.coolDownMs / 2, LONGEST_POWER_CHANGE_MS),
  };

  const timeline: { at: number; what: string; detail: unknown }[] = [];
  const note = (what: string, detail?: unknown) => timeline.push({ at: performance.now(), what, detail });
  /** Things that must never happen, whatever the step of the story. */
  const violations: string[] = [];

  // This goes in before the quirk, so that it sees only what the firmware really does.
  const executed: Control[] = [];
  intercept(firmware, ({ control, value }, handle) => {
    const response = handle();
    if (value !== undefined && response?.kind === 'done') executed.push(control);
    return response;
  });

  const quirky = applyQuirk(quirk, simulator, profile);

  let hasMains = true;
  let silentRequests = 0;
  let connection: PortListener | undefined;
  let isReplyDue = true;
  simulator.nextFault = () => (hasMains ? undefined : { kind: 'lose-request' });
  simulator.onRequest = (code, response) => {
    note(`device (${firmware.power}) gets`, code);
    const isNeverAnswered =
      profile.driver.confirmsNothing === true || profile.driver.hasNoReply?.(code ?? '');
    isReplyDue = !(isNeverAnswered && response?.kind === 'done');
    // On a Sharp, the set-up code itself turns the TV on.
    if (hasMains && firmware.power === 'off' && firmware.parseCode(code ?? '') === 'standbyEnable')
      violations.push('the set-up code went to a device in standby');
  };
  simulator.send = (bytes) => {
    note('device sends', bytes);
    silentRequests = 0;
    connection?.onData(bytes);
  };

  function hangUpIfSilent() {
    if (silentRequests === 0 || !isReplyDue) return;
    note('server hangs up');
    connection?.onLost('the server closed the connection', true);
  }

  const open: OpenPort = (listener) => {
    connection = listener;
    let hangUpTimer: NodeJS.Timeout | undefined;
    const write = (bytes: Buffer) => {
      silentRequests++;
      simulator.receive(bytes);
      clearTimeout(hangUpTimer);
      if (quirky.hangsUp) hangUpTimer = setTimeout(hangUpIfSilent, HANG_UP_AFTER_MS);
    };
    return Promise.resolve({ write, isRemote: quirky.hangsUp, close: () => Promise.resolve() });
  };

  function checkAdvice(message: unknown) {
    const isAnswering = hasMains && (firmware.power === 'on' || silentRequests < SILENT_REQUESTS);
    if (isAnswering && typeof message === 'string' && /check.*(cable|baud rate)/i.test(message))
      violations.push(`the device answers, but a message blames the cable: ${message}`);
  }

  const log = createLog('info', 'json', (line) => {
    const { msg } = parseLog(line);
    note('log', msg);
    checkAdvice(msg);
  });
  const states: PublishedState[] = [];
  function onState(state: PublishedState) {
    const previous = states.at(-1) ?? {};
    const changedKeys = Object.keys(state).filter((key) => state[key] !== (previous[key] ?? null));
    const changes = Object.fromEntries(changedKeys.map((key) => [key, state[key]]));
    note('state', changes);
    checkAdvice(changes.last_error);
    states.push(state);
  }

  const line = new SerialLine(open, profile.serial, log);
  const listener = { onState, onAvailability: () => undefined };
  const device = new Device({ ...config, profile, line, log, listener });
  device.start({ power: 'OFF', power_state: 'off' });
  line.start();
  await jest.advanceTimersByTimeAsync(0);

  function commandFor(control: Control, value: Value) {
    const command = parseCommand(profile, control.name, String(value));
    if (isInvalid(command)) throw new Error(command.message);
    return command;
  }

  return {
    profile,
    firmware,
    unreadable: quirky.unreadable,
    executed,
    states,
    violations,
    note,
    state: () => states.at(-1) ?? {},
    /** Only reconnecting needs promises to settle between timers, which is much slower. */
    async wait(ms: number) {
      if (quirky.hangsUp) await jest.advanceTimersByTimeAsync(ms);
      else jest.advanceTimersByTime(ms);
    },
    send(control: Control, value: Value) {
      const sent: SentCommand = { control, value };
      note('user sends', `${control.name} ${value}`);
      device.submit(commandFor(control, value), (result) => {
        note('result', result);
        checkAdvice(result.message);
        sent.result = result;
      });
      return sent;
    },
    assume(control: Control, value: Value) {
      device.assume(commandFor(control, value));
    },
    cutMains() {
      hasMains = false;
      firmware.stop();
      firmware.power = 'off';
    },
    restoreMains() {
      hasMains = true;
      quirky.onMainsBack();
    },
    describeTimeline: () =>
      timeline
        .slice(-TIMELINE_LINES)
        .map(({ at, what, detail }) => `${(at / 1000).toFixed(2)} s  ${what} ${describeDetail(detail)}`)
        .join('\n'),
  };
}

export type Harness = Awaited<ReturnType<typeof startHarness>>;

function describeDetail(detail: unknown) {
  if (detail === undefined) return '';
  const shown = Buffer.isBuffer(detail) ? detail.toString('latin1') : detail;
  return JSON.stringify(shown);
}
