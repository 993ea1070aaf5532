import type { Status } from '../../../src/device/commands/result.js';
import { codesFor } from '../../../src/profile/codes.js';
import {
  controlNamed,
  isToggleOnly,
  optionsOf,
  POWER,
  type Control,
  type Profile,
  type Value,
} from '../../../src/profile/profile.js';
import { required } from '../../support/helpers.js';
import { powerOf } from '../../support/quirks-needs.js';
import { mainSettingOf, settingsOf } from '../../support/quirks.js';
import type { Harness, SentCommand } from './harness.js';

// The first three limits are those of docs/guarantees.md.
const resultLimitMs = ({ timing }: Profile) => 330_000 + timing.warmUpMs + timing.coolDownMs;
const stateLimitMs = ({ timing }: Profile) => 60_000 + Math.max(timing.warmUpMs, timing.coolDownMs);
const NOT_RESPONDING_LIMIT_MS = 40_000;
/** A setting that fails in standby must end "quickly". This allows for one poll and one attempt. */
const standbyLimitMs = ({ timing }: Profile) => 5000 + 2 * (timing.timeoutMs + timing.guardMs);
/** How far apart a Home Assistant scene sends its commands. */
const SCENE_GAP_MS = 500;
/** Long enough for two poll cycles, which is what it takes to change a state by failed queries. */
const TWO_POLLS_MS = 12_000;
const CHECK_EVERY_MS = 500;

interface Step {
  readonly name: string;
  readonly play: (harness: Harness) => Promise<void>;
  /** The device is on throughout, so the state must say so throughout. */
  readonly staysOn?: boolean;
}

const STORY: readonly Step[] = [
  { name: 'the bridge starts with the device in standby', play: startInStandby },
  { name: 'an input, and then power ON', play: sendInputThenPowerOn },
  { name: 'an input, a setting and a key', play: sendSettingsAndKey, staysOn: true },
  { name: 'power ON and the input again', play: sendValuesInForce, staysOn: true },
  { name: 'the remote changes a setting', play: changeSettingByRemote, staysOn: true },
  { name: 'the mains fail', play: cutMains },
  { name: 'the mains come back', play: restoreMains },
  { name: 'the remote turns the device off, if it came on', play: switchOffByRemote },
  { name: 'power ON, and then an input', play: sendPowerOnThenInput },
  { name: 'power OFF', play: sendPowerOff },
  { name: 'an input alone, in standby', play: sendInputInStandby },
];

/** Throws at the first step that goes wrong, with the events that led to it. */
export async function playStory(harness: Harness) {
  for (const step of STORY) {
    harness.note('STEP', step.name);
    const firstState = Math.max(0, harness.states.length - 1);
    try {
      await step.play(harness);
      checkSteadyState(harness, step, firstState);
      check(harness.violations.length === 0, harness.violations.join('\n'));
    } catch (cause) {
      if (!(cause instanceof StoryError)) throw cause;
      throw new Error(`At "${step.name}": ${cause.message}\n\n${harness.describeTimeline()}`, { cause });
    }
  }
}

async function startInStandby(harness: Harness) {
  await harness.wait(TWO_POLLS_MS);
  await expectStandby(harness);
}

async function sendInputThenPowerOn(harness: Harness) {
  const input = sendNewValue(harness, mainSettingOf(harness.profile));
  await harness.wait(SCENE_GAP_MS);
  const powerOn = harness.send(powerOf(harness.profile), 'ON');
  await expectOnWithInput(harness, powerOn, input);
}

async function sendPowerOnThenInput(harness: Harness) {
  const powerOn = harness.send(powerOf(harness.profile), 'ON');
  await harness.wait(SCENE_GAP_MS);
  const input = sendNewValue(harness, mainSettingOf(harness.profile));
  await expectOnWithInput(harness, powerOn, input);
}

async function expectOnWithInput(harness: Harness, powerOn: SentCommand, input: SentCommand) {
  await expectSuccess(harness, powerOn, 'unchanged');
  await expectSuccess(harness, input);
  await waitUntil(harness, 'the device is on', () => harness.firmware.power === 'on');
  await expectInForce(harness, input);
  if (canBeKnown(harness, powerOn)) await waitForState(harness, 'power_state', 'on');
  await expectInState(harness, input);
}

async function sendSettingsAndKey(harness: Harness) {
  const { profile } = harness;
  const input = mainSettingOf(profile);
  const other = settingsOf(profile).find((control) => control !== input);
  const key = controlNamed(profile, 'key') ?? profile.controls.find(({ type }) => type === 'action');
  const executedBefore = harness.executed.length;

  const settings = [input, ...(other ? [other] : [])].map((control) => sendNewValue(harness, control));
  const keys = key ? [harness.send(key, required(optionsOf(key)[0]).name)] : [];
  const commands = [...settings, ...keys];
  for (const command of commands) await expectSuccess(harness, command);
  await harness.wait(TWO_POLLS_MS);

  const wanted = commands.map(({ control }) => control.name).join(', ');
  const executed = harness.executed
    .slice(executedBefore)
    .map(({ name }) => name)
    .join(', ');
  check(executed === wanted, `the device ran [${executed}], not [${wanted}]`);
  for (const setting of settings) {
    await expectInForce(harness, setting);
    await expectInState(harness, setting);
  }
}

async function sendValuesInForce(harness: Harness) {
  const input = mainSettingOf(harness.profile);
  await expectSuccess(harness, harness.send(powerOf(harness.profile), 'ON'), 'unchanged');
  await expectSuccess(
    harness,
    harness.send(input, required(harness.firmware.values.get(input.name))),
    'unchanged',
  );
  check(harness.firmware.power === 'on', `the device is ${harness.firmware.power}`);
}

async function changeSettingByRemote(harness: Harness) {
  const control = settingsOf(harness.profile).find((each) => isReadable(harness, each));
  if (!control) return;
  const value = newValueFor(harness, control);
  harness.firmware.values.set(control.name, value);
  await waitForState(harness, control.name, value);
}

async function cutMains(harness: Harness) {
  const { profile } = harness;
  const power = powerOf(profile);
  harness.cutMains();
  // Without a power query the bridge cannot notice, so the owner or a smart plug tells it.
  if (!power.query) {
    harness.assume(power, 'OFF');
    return;
  }
  // A user's profile may have its own control with the name `responding`.
  const hasRespondingKey = !controlNamed(profile, 'responding');
  function isNoticed() {
    const state = harness.state();
    if (profile.silentInStandby && state.power === 'OFF') return true;
    return hasRespondingKey ? state.responding === false : /not responding/.test(String(state.last_error));
  }
  await waitUntil(harness, 'the state shows the outage', isNoticed, NOT_RESPONDING_LIMIT_MS);
}

async function restoreMains(harness: Harness) {
  harness.restoreMains();
  const isComingOn = harness.firmware.power !== 'off';
  if (!isComingOn) return;
  await waitForState(harness, 'power_state', 'on');
  await harness.wait(TWO_POLLS_MS);
}

async function switchOffByRemote(harness: Harness) {
  harness.firmware.switchPower('off');
  await expectStandby(harness);
}

async function sendPowerOff(harness: Harness) {
  const power = powerOf(harness.profile);
  // A busy device drops a command that it never answers, and nothing tells the bridge.
  if (!getsAnswer(harness.profile, power, 'OFF')) await harness.wait(TWO_POLLS_MS);
  await expectSuccess(harness, harness.send(power, 'OFF'));
  await expectStandby(harness);
  await harness.wait(TWO_POLLS_MS);
  check(harness.firmware.power === 'off', `the device is ${harness.firmware.power}`);
  check(harness.state().power !== 'ON', 'the state is ON again');
}

async function expectStandby(harness: Harness) {
  await waitUntil(harness, 'the device is off', () => harness.firmware.power === 'off');
  if (canReportStandby(harness)) await waitForState(harness, 'power_state', 'off');
  // A power state that has never been read keeps its confirmed value.
  else if (isReadable(harness, powerOf(harness.profile)))
    await waitUntil(harness, 'the state is not ON', () => harness.state().power !== 'ON');
}

async function sendInputInStandby(harness: Harness) {
  const input = mainSettingOf(harness.profile);
  if (input.turnsOn || harness.state().power_state !== 'off' || !canReportStandby(harness)) return;
  const sent = sendNewValue(harness, input);
  await waitUntil(harness, 'the input has a result', () => !!sent.result, standbyLimitMs(harness.profile));
  // Some devices confirm it, and some protocols confirm nothing. Only a failure has a message.
  const { status, message = '' } = required(sent.result);
  const isExplained = status === 'ok' || status === 'sent' || /\b(is off|in standby)\b/.test(message);
  check(isExplained, `the result does not say that the device is off: ${status}, ${message}`);
  check(harness.state().responding !== false, 'the input counted against responding');
  check(harness.firmware.power === 'off', `the device is ${harness.firmware.power}`);
}

/** A state flaps if it leaves a value and comes back to it within one step. */
function checkSteadyState(harness: Harness, { staysOn }: Step, firstState: number) {
  const states = harness.states.slice(firstState);
  // The power is unknown if power ON got no confirmation, and the power query gives no value.
  const wantedPower = states[0]?.power === null ? null : 'ON';
  const isOnThroughout = states.every(
    ({ power, responding }) => (power === 'ON' || power === wantedPower) && responding !== false,
  );
  check(!staysOn || isOnThroughout, 'the device was on throughout, but the state did not always say so');
  for (const key of [POWER, 'responding']) {
    const history = states
      .map((state) => state[key])
      .filter((value, at, all) => at === 0 || value !== all[at - 1]);
    check(new Set(history).size === history.length, `${key} flapped: ${history.map(String).join(', ')}`);
  }
}

function isReadable(harness: Harness, control: Control) {
  return control.query !== undefined && !harness.unreadable.has(control);
}

/** False if standby looks like a pulled cable, or the power query gives no value in it. */
function canReportStandby(harness: Harness) {
  const { profile, firmware } = harness;
  const power = powerOf(profile);
  if (!power.query) return true;
  if (!isReadable(harness, power)) return false;
  if (firmware.isSilentInStandby) return profile.silentInStandby;
  return profile.busyInStandby || firmware.handle(power.query.code)?.kind === 'done';
}

/** A value that the device does not have now, and that it can report. */
function newValueFor({ firmware }: Harness, control: Control): Value {
  const current = firmware.values.get(control.name);
  if (control.type === 'number') return current === control.max ? control.min : control.max;
  const isReported = (name: string) =>
    control.query?.meanings.some(([, meaning]) => meaning === name) ?? true;
  return required(optionsOf(control).find(({ name }) => name !== current && isReported(name))).name;
}

function sendNewValue(harness: Harness, control: Control) {
  return harness.send(control, newValueFor(harness, control));
}

function getsAnswer({ driver }: Profile, control: Control, value: Value) {
  const sent = isToggleOnly(control) ? 'TOGGLE' : value;
  const [{ code }] = codesFor(control, sent, driver);
  return !driver.confirmsNothing && !driver.hasNoReply?.(code);
}

/** A command must be `ok`, or `sent` where the protocol has no answer to it. */
async function expectSuccess(harness: Harness, sent: SentCommand, ...alsoRight: Status[]) {
  const { control, value } = sent;
  const title = `${control.name} ${value}`;
  await waitUntil(harness, `${title} has a result`, () => !!sent.result, resultLimitMs(harness.profile));
  const wanted = getsAnswer(harness.profile, control, value) ? 'ok' : 'sent';
  const { status, message = '' } = required(sent.result);
  check(status === wanted || alsoRight.includes(status), `${title} ended as ${status}. ${message}`);
}

async function expectInForce(harness: Harness, { control, value }: SentCommand) {
  const isInForce = () => harness.firmware.values.get(control.name) === value;
  await waitUntil(harness, `the device has ${control.name} ${value}`, isInForce);
}

/** A value that was neither confirmed nor reported is unknown. */
function canBeKnown(harness: Harness, { control, result }: SentCommand) {
  return result?.status === 'ok' || isReadable(harness, control);
}

async function expectInState(harness: Harness, sent: SentCommand) {
  if (canBeKnown(harness, sent)) await waitForState(harness, sent.control.name, sent.value);
}

async function waitForState(harness: Harness, key: string, value: Value) {
  await waitUntil(harness, `the state has ${key} ${value}`, () => harness.state()[key] === value);
}

async function waitUntil(
  harness: Harness,
  what: string,
  isTrue: () => boolean,
  limitMs = stateLimitMs(harness.profile),
) {
  for (let waitedMs = 0; !isTrue(); waitedMs += CHECK_EVERY_MS) {
    check(waitedMs < limitMs, `waited ${limitMs / 1000} s in vain until ${what}`);
    await harness.wait(CHECK_EVERY_MS);
  }
}

class StoryError extends Error {}

function check(isRight: boolean, problem: string) {
  if (!isRight) throw new StoryError(problem);
}
