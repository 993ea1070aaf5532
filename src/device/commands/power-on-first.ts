import { isAbsolute, type Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { mayIgnoreQueries, onOffOf } from '../power/tracker.js';
import type { DeviceState } from '../state.js';
import { effectOf } from './plan.js';
import type { CommandJob, CommandQueue } from './queue.js';

// Power ON goes first. A Home Assistant scene sends its input and its power as two messages, in any order, and
// a device in standby refuses the input, ignores it, or confirms it and does nothing.

/** A setting and power ON belong together if they arrive within a second. The rest allows for the network. */
const PAIRING_MS = 1100;

/** Anything that needs the device to be on. Raw bytes could be anything. */
export function isSetting(command: Command, state: DeviceState): boolean {
  const { control } = command;
  if (control.worksInStandby) return false;
  return (
    control.name !== POWER && control.type !== 'raw' && effectOf(command, state).powerChange === undefined
  );
}

/** False if it is only assumed to be off, as the remote may then have turned it on long ago. */
export function isSeenToBeOff({ tracker, traits }: DeviceState): boolean {
  const isPolled = traits.isPowerPolled && !mayIgnoreQueries(tracker, traits);
  const isSensed = tracker.lastSensorReading !== undefined && !tracker.isCommandNewerThanSensor;
  return onOffOf(tracker) === 'off' && (isPolled || isSensed);
}

/** Until when a setting waits for a power ON that may be just behind it. */
export function heldForPowerOnUntil(
  { command, receivedAt, progress }: CommandJob,
  state: DeviceState,
): number {
  const power = onOffOf(state.tracker);
  if (power === 'on' || !state.traits.hasPowerControl || !isSetting(command, state)) return -Infinity;
  // A device that may be on gets no delay: its setting is sent at once, and again after power ON. That cannot
  // be done with a toggle.
  const cannotBeSentAgain = power === 'off' && isToggleOnly(command.control);
  const wasRefused = progress.commandOutcome?.status === 'rejected' && isAbsolute(command);
  return isSeenToBeOff(state) || cannotBeSentAgain || wasRefused ? receivedAt + PAIRING_MS : -Infinity;
}

/** The waiting power ON that goes before the settings ahead of it, if the device may be in standby. */
export function powerOnToPromote(queue: CommandQueue, state: DeviceState): CommandJob | undefined {
  const job = queue.find(({ command }) => !isSetting(command, state) && !command.control.worksInStandby);
  if (!job || effectOf(job.command, state).powerChange !== 'on') return undefined;
  const { tracker } = state;
  const isKnownOn = onOffOf(tracker) === 'on' && !tracker.failedQueries && tracker.unansweredCount === 0;
  return isKnownOn ? undefined : job;
}

/** The device confirmed power ON and still reports off, so the power check may send that again. */
export function isWaitingForSecondPowerOn(state: DeviceState): boolean {
  return state.isPowerLate && state.expectedPower === 'on';
}

export function canBeSentAgain({ command, progress }: CommandJob, state: DeviceState): boolean {
  return !progress.ran || effectOf(command, state).isRepeatable;
}

/** Settings that went to a device that may have been off, which then confirms them without any effect. */
export class EarlySettings {
  /** The newest of each control. */
  readonly #jobs = new Map<Control, CommandJob>();

  note(job: CommandJob, state: DeviceState): void {
    const { command } = job;
    this.#jobs.delete(command.control);
    const isRepeatable = isSetting(command, state) && effectOf(command, state).isRepeatable;
    if (isRepeatable && onOffOf(state.tracker) !== 'on') this.#jobs.set(command.control, job);
  }

  /** Those to send again behind this power ON. They have had their results. */
  takeFor(powerOn: CommandJob): CommandJob[] {
    const jobs = [...this.#jobs.values()].filter(
      ({ receivedAt }) => powerOn.receivedAt - receivedAt <= PAIRING_MS,
    );
    this.#jobs.clear();
    return jobs.map(({ command }) => ({
      command,
      receivedAt: powerOn.receivedAt,
      progress: { attempts: 0 },
      onResult: () => undefined,
    }));
  }
}
