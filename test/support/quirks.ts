import {
  hasState,
  optionsOf,
  POWER,
  type Control,
  type Profile,
  type Value,
} from '../../src/profile/profile.js';
import { withEcho, withNoise } from '../../src/simulator/faults.js';
import type { Firmware } from '../../src/simulator/firmware.js';
import type { FirmwareResponse } from '../../src/simulator/protocol.js';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { ascii, profileOf, required } from './helpers.js';
import * as needs from './quirks-needs.js';
import { encodeResponse, hasOwnEcho, powerOf } from './quirks-needs.js';

/** A simulated device, with the things around it that a quirk can change. */
export interface QuirkyDevice {
  readonly profile: Profile;
  readonly simulator: SimulatedDevice;
  readonly firmware: Firmware;
  /** The controls whose query never gives a value. */
  readonly unreadable: Set<Control>;
  /** It is behind a serial server that closes the connection when a request gets no reply. */
  hangsUp: boolean;
  /** Called when the mains come back. The device is then in standby. */
  onMainsBack: () => void;
}

/** One way in which a real device differs from its profile's simulator. */
export interface Quirk {
  readonly name: string;
  readonly needs?: readonly needs.Need[];
  /** What the owner of such a device adds to the profile. */
  readonly editProfile?: (profile: Profile) => Profile;
  readonly apply: (device: QuirkyDevice) => void;
}

interface KnownRequest {
  readonly control: Control;
  /** Absent in a query. */
  readonly value?: Value;
}

type Handler = (
  request: KnownRequest,
  handle: () => FirmwareResponse | undefined,
) => FirmwareResponse | undefined;

/** Passes each of the controls' commands and queries to `handler`, which may call the firmware. */
export function intercept(firmware: Firmware, handler: Handler) {
  const handle = firmware.handle.bind(firmware);
  firmware.handle = (code) => {
    const request = firmware.parseCode(code);
    return typeof request === 'object' ? handler(request, () => handle(code)) : handle(code);
  };
}

/** The controls, other than the power, that can be set to a choice of values. */
export function settingsOf({ controls }: Profile) {
  const hasChoice = (control: Control) => control.type === 'number' || optionsOf(control).length > 1;
  return controls.filter((control) => control.name !== POWER && hasState(control) && hasChoice(control));
}

/** The input, or the first setting of a model that has no choice of inputs. */
export const mainSettingOf = (profile: Profile) => required(settingsOf(profile)[0]);

const isPowerQuery = ({ control, value }: KnownRequest) => control.name === POWER && value === undefined;

function altersReplies(alter: (reply: Buffer, request: Buffer, profile: Profile) => Buffer): Quirk['apply'] {
  return ({ simulator, profile }) => {
    simulator.alterReply = (reply, request) => alter(reply, request, profile);
  };
}

const leadsRepliesWith = (text: string) => altersReplies((reply) => Buffer.concat([ascii(text), reply]));

function withOtherCase(reply: Buffer, request: Buffer, profile: Profile) {
  const echo = reply.subarray(0, hasOwnEcho(profile) ? request.length : 0);
  const swap = (letter: string) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase());
  return Buffer.concat([echo, ascii(reply.toString('latin1', echo.length).replace(/[a-z]/gi, swap))]);
}

/** A reply that is only a line end, such as Epson's confirmation, stays as it is. */
function withoutLineEnd(reply: Buffer, _: Buffer, { protocol }: Profile) {
  const lineEnd = (protocol.driver === 'text' ? protocol.end?.[0] : undefined) ?? '\r';
  const canBeCut = reply.length > lineEnd.length && reply.toString('latin1').endsWith(lineEnd);
  return canBeCut ? reply.subarray(0, -lineEnd.length) : reply;
}

function withStrayRefusal(reply: Buffer, request: Buffer, profile: Profile) {
  const kinds = ['garbled', 'unknown', 'busy'] as const;
  const refusal = kinds.map((kind) => encodeResponse(profile, request, { kind })).find(Boolean);
  return Buffer.concat([required(refusal), hasOwnEcho(profile) ? reply : withEcho(reply, request)]);
}

/** Leads each reply with half of the longest one so far, so that a short reply fits in the missing half. */
function sendCutOffFrames({ simulator, profile }: QuirkyDevice) {
  let longest: Buffer = Buffer.alloc(0);
  simulator.alterReply = (reply, request) => {
    const frame = reply.subarray(hasOwnEcho(profile) ? request.length : 0);
    // Nothing can tell a one-byte reply, such as Casio's `?`, from the rest of a frame.
    if (frame.length === 1) return reply;
    if (frame.length > longest.length) longest = frame;
    return Buffer.concat([longest.subarray(0, Math.floor(longest.length / 2)), reply]);
  };
}

function reportPowerEarly(firmware: Firmware) {
  intercept(firmware, (request, handle) => {
    if (!isPowerQuery(request)) return handle();
    const { power } = firmware;
    if (power === 'warming_up') firmware.power = 'on';
    if (power === 'cooling_down') firmware.power = 'off';
    const response = handle();
    firmware.power = power;
    return response;
  });
}

function refusePowerQueryInStandby(firmware: Firmware) {
  intercept(firmware, (request, handle) =>
    isPowerQuery(request) && firmware.power === 'off' ? { kind: 'busy' } : handle(),
  );
}

function refuseValueInForce({ firmware }: QuirkyDevice) {
  intercept(firmware, ({ control, value }, handle) => {
    const current = control.name === POWER ? firmware.power.toUpperCase() : firmware.values.get(control.name);
    const isInForce = firmware.power === 'on' && control.query !== undefined && value === current;
    return isInForce ? { kind: 'unknown' } : handle();
  });
}

const firstQueriedSettingOf = ({ controls }: Profile) =>
  required(controls.find(({ name, type, query }) => name !== POWER && type !== 'sensor' && query));

/** Gives `response` to each of one control's query codes. Other controls may share such a code. */
function failsQuery(controlOf: (profile: Profile) => Control, response?: FirmwareResponse): Quirk['apply'] {
  return ({ profile, firmware, unreadable }) => {
    const query = required(controlOf(profile).query);
    const codes = [query, ...query.alternatives].map(({ code }) => code);
    for (const control of profile.controls)
      if (codes.includes(control.query?.code ?? '')) unreadable.add(control);
    const handle = firmware.handle.bind(firmware);
    firmware.handle = (code) => (codes.includes(code) ? response : handle(code));
  };
}

function ignoreSettingsInStandby({ firmware }: QuirkyDevice) {
  intercept(firmware, ({ control, value }, handle) => {
    const isSetting = value !== undefined && control.name !== POWER && !control.turnsOn;
    return isSetting && firmware.power === 'off' ? { kind: 'done' } : handle();
  });
}

function ignoreFirstPowerOn({ firmware }: QuirkyDevice) {
  let hasIgnoredOne = false;
  intercept(firmware, ({ control, value }, handle) => {
    if (control.name !== POWER || value !== 'ON' || firmware.power !== 'off') return handle();
    hasIgnoredOne = !hasIgnoredOne;
    return hasIgnoredOne ? { kind: 'done' } : handle();
  });
}

/** Says "busy" to everything after a change of input. If its protocol cannot, it is silent. */
function isBusyAfterInput(busyMs: number): Quirk['apply'] {
  return (device) => {
    const { profile, firmware } = device;
    const input = mainSettingOf(profile);
    let busyUntil = 0;
    device.onMainsBack = () => (busyUntil = 0);
    const handle = firmware.handle.bind(firmware);
    firmware.handle = (code) => {
      if (performance.now() < busyUntil) return { kind: 'busy' };
      const inputBefore = firmware.values.get(input.name);
      const response = handle(code);
      if (firmware.values.get(input.name) !== inputBefore) busyUntil = performance.now() + busyMs;
      return response;
    };
  };
}

function withBusyInput(profile: Profile): Profile {
  const input = mainSettingOf(profile);
  const controls = profile.controls.map((each) => (each === input ? { ...each, busyMs: 10_000 } : each));
  return { ...profile, controls };
}

/** It comes back on by itself. Otherwise nothing but its remote could wake it. */
function loseSetUpWithMains(device: QuirkyDevice) {
  device.onMainsBack = () => {
    device.firmware.isStandbyEnabled = false;
    device.firmware.switchPower('on');
  };
}

function hangUp(device: QuirkyDevice) {
  device.hangsUp = true;
  device.firmware.isSilentInStandby = device.profile.silentInStandby;
}

/** Each of these runs on every model that has what it needs. */
export const QUIRKS: readonly Quirk[] = [
  { name: 'has no quirk', apply: () => undefined },

  { name: 'sends a prompt before each reply', apply: leadsRepliesWith('Optoma_PJ> ') },
  { name: 'sends a banner before each reply', apply: leadsRepliesWith('Welcome to the control port\r\n') },
  { name: 'sends a NUL before each reply', apply: leadsRepliesWith('\0') },
  { name: 'sends noise before each reply', apply: altersReplies(withNoise) },
  { name: 'echoes each request', needs: [needs.NO_OWN_ECHO], apply: altersReplies(withEcho) },
  {
    name: 'replies in another letter case',
    needs: [needs.TEXT_REPLIES],
    apply: altersReplies(withOtherCase),
  },
  { name: 'sends no line end', needs: [needs.LINE_ENDS], apply: altersReplies(withoutLineEnd) },
  {
    name: 'sends a cut-off frame before each reply',
    needs: [needs.FRAME_START, needs.LONG_CONFIRMATION],
    apply: sendCutOffFrames,
  },
  {
    name: 'sends a stray refusal before its echo',
    needs: [needs.ANY_REFUSAL],
    apply: altersReplies(withStrayRefusal),
  },

  {
    name: 'refuses a value that is already in force',
    needs: [needs.POWER_QUERY, needs.CONFIRMATIONS, needs.COMMAND_REFUSAL],
    apply: refuseValueInForce,
  },
  {
    name: 'confirms the first power ON and stays off',
    needs: [needs.POWER_QUERY, needs.CONFIRMATIONS],
    apply: ignoreFirstPowerOn,
  },
  {
    name: 'confirms a setting in standby and ignores it',
    needs: [needs.CONFIRMATIONS],
    apply: ignoreSettingsInStandby,
  },

  {
    name: 'refuses the query for one setting',
    needs: [needs.SETTING_QUERY, needs.QUERY_REFUSAL],
    apply: failsQuery(firstQueriedSettingOf, { kind: 'unknown' }),
  },
  {
    name: 'ignores the query for one setting',
    needs: [needs.SETTING_QUERY, needs.SEVERAL_QUERIES],
    apply: failsQuery(firstQueriedSettingOf),
  },
  {
    name: 'refuses its power query',
    needs: [needs.POWER_QUERY, needs.QUERY_REFUSAL],
    apply: failsQuery(powerOf, { kind: 'unknown' }),
  },
  {
    name: 'ignores its power query',
    needs: [needs.POWER_QUERY, needs.SEVERAL_QUERIES],
    apply: failsQuery(powerOf),
  },
  {
    name: 'refuses its power query in standby',
    needs: [needs.POWER_QUERY, needs.ANSWERS_IN_STANDBY, needs.BUSY_REPLY],
    apply: ({ firmware }) => {
      refusePowerQueryInStandby(firmware);
    },
  },
  {
    name: 'reports a new power state before it is ready',
    needs: [needs.POWER_QUERY],
    apply: ({ firmware }) => {
      reportPowerEarly(firmware);
    },
  },

  { name: 'is silent in standby', apply: ({ firmware }) => (firmware.isSilentInStandby = true) },
  { name: 'hangs up in place of silence', apply: hangUp },

  {
    name: 'is busy for 8 s after an input, with busy_for: 10s',
    editProfile: withBusyInput,
    apply: isBusyAfterInput(8000),
  },
  {
    name: 'is busy for 5 s after an input, with no busy_for',
    needs: [needs.CONFIRMATIONS, needs.BUSY_REPLY],
    apply: isBusyAfterInput(5000),
  },
  { name: 'loses its set-up with the mains', needs: [needs.SET_UP_CODE], apply: loseSetUpWithMains },
];

/** Why this model cannot have this quirk, or undefined if it can. */
export function reasonToExclude(quirk: Quirk, profile: Profile) {
  for (const need of [needs.POWER_CONTROL, ...(quirk.needs ?? [])]) {
    const reason = need(profile);
    if (reason !== undefined) return reason;
  }
  return undefined;
}

/** JVC's only refusal is silence, and some protocols answer no command at all. */
export function canRefuse(model: string) {
  const { protocol, driver } = profileOf(model);
  if (protocol.driver === 'text' && !protocol.refused && !protocol.busy) return false;
  return !driver.confirmsNothing && (protocol.driver !== 'binary' || protocol.refusals.length > 0);
}

/** How a device answers its power query. The liveness test and the soak combine this with their random events. */
export interface PowerBehavior {
  /** The power query reports the new state at once, long before the device is ready. */
  reportsPowerEarly: boolean;
  /** The device refuses its power query throughout standby. */
  refusesInStandby: boolean;
}

/** The firmware also becomes silent in standby if its profile allows that. */
export function applyPowerBehavior(firmware: Firmware, profile: Profile, behavior: PowerBehavior) {
  firmware.isSilentInStandby = profile.silentInStandby;
  // Enable Sony's wake from standby, or the device would stay off. Other tests cover that case.
  firmware.isStandbyEnabled = true;
  if (behavior.reportsPowerEarly) reportPowerEarly(firmware);
  if (behavior.refusesInStandby && !profile.silentInStandby) refusePowerQueryInStandby(firmware);
}

/** Gives a simulator one quirk. The result tells what the quirk asks of the test, such as hanging up. */
export function applyQuirk(quirk: Quirk, simulator: SimulatedDevice, profile: Profile): QuirkyDevice {
  const device: QuirkyDevice = {
    profile,
    simulator,
    firmware: simulator.firmware,
    unreadable: new Set(),
    hangsUp: false,
    onMainsBack: () => undefined,
  };
  quirk.apply(device);
  return device;
}
