import type { PowerState } from '../../drivers/driver.js';

export type OnOff = 'on' | 'off';

/** `either` is a change whose direction is not known, such as a toggle from an unknown state. */
export type PowerDirection = OnOff | 'either';

/** What of a model and a device decides a transition. No brand is among it. */
export interface PowerTraits {
  readonly warmUpMs: number;
  readonly coolDownMs: number;
  readonly silentInStandby: boolean;
  readonly busyInStandby: boolean;
  readonly optionalQueries: boolean;
  /** Its power is polled. */
  readonly isPowerPolled: boolean;
  /** It has a setting whose read can show that it is ready. */
  readonly canShowReadiness: boolean;
}

/** A change of power, from its first sign until its limit. */
export interface PowerChange {
  /**
   * - `moving`: the device is on its way.
   * - `settling`: its power read has arrived, but it has not shown that it is ready.
   * - `ready`: it answers reads, but has taken no command yet.
   * - `suspect`: nothing shows a change, but one may have begun unseen.
   */
  readonly stage: 'changing' | 'settling' | 'ready' | 'suspected';
  readonly toward: PowerDirection;
  /** Why we think so. `doubt` is a command that may not have run. */
  readonly evidence: 'command' | 'unconfirmedCommand' | 'reading' | 'announcement' | 'savedState';
  readonly until: number;
  /** How far `until` can be put back for a set that says it is still on its way. */
  readonly latestUntil: number;
  /** The last word on the power while it moves. It is believed only at the end, so nothing flaps. */
  readonly lastReading?: PowerState | undefined;
  /** Where a set was before it began to refuse its power read. */
  readonly from?: OnOff | null;
}

export type Stage = PowerChange['stage'] | 'steady';

/** Why a power read gave no state. `busy` is any refusal that may pass. */
export type QueryFailure = 'silence' | 'busy' | 'unusable';

/** All that we believe of a set's power and of whether it answers. Times are those of `performance.now`. */
export interface PowerTracker {
  readonly power: PowerState | null;
  readonly change?: PowerChange | undefined;
  /** Power reads in a row that gave no state, and why the last one did not. */
  readonly failedQueries?: { readonly count: number; readonly cause: QueryFailure } | undefined;
  /** A slow power command is on the wire, to a set that is known to be there. */
  readonly slowCommand?:
    { readonly toward: PowerDirection; readonly publishAt: number | undefined } | undefined;
  /** Our own word on the power is newer than the sensor's. */
  readonly isCommandNewerThanSensor: boolean;
  readonly hasSensorReading: boolean;
  readonly responding: boolean | null;
  /** Exchanges in a row with no answer and no excuse. */
  readonly unansweredCount: number;
  /** When the device last answered, or last had an excuse not to. */
  readonly silenceCountsFrom: number;
  /** `false` for a set that has confirmed a command, and never answered a read. */
  readonly answersQueries: boolean | null;
}

export const INITIAL_TRACKER: PowerTracker = {
  power: null,
  isCommandNewerThanSensor: false,
  hasSensorReading: false,
  responding: null,
  unansweredCount: 0,
  silenceCountsFrom: -Infinity,
  answersQueries: null,
};

/** What each event tells. */
export interface PowerEvents {
  /** An exchange ended, or a notice came. The `lead` read is the power's, where there is one. */
  exchangeEnded: {
    readonly to: 'mainQuery' | 'setting' | 'command';
    readonly what: 'answer' | 'silence' | 'garbage';
  };
  restored: Pick<PowerTracker, 'power' | 'isCommandNewerThanSensor' | 'answersQueries'>;
  /** A slow power command goes on the wire, or with no direction, is over. */
  slowCommand: { readonly toward?: PowerDirection };
  /** A power command ended. One that is `sent` has no answer to wait for. */
  powerCommandEnded: { readonly toward: PowerDirection; readonly end: 'confirmed' | 'sent' | 'unconfirmed' };
  /** The device said "not now" to a command that would turn it on. */
  powerOnBusy: object;
  powerReading: { readonly state: PowerState };
  powerQueryFailed: { readonly cause: QueryFailure };
  powerAnnounced: { readonly state: PowerState };
  settingReading: { readonly showsReadiness: boolean };
  settingConfirmed: object;
  sensorReading: { readonly state: OnOff; readonly isReplay: boolean };
  assumed: { readonly state: OnOff };
  /** The deadline has come. */
  deadline: object;
}

export type PowerEvent<Type extends keyof PowerEvents = keyof PowerEvents> = {
  [Each in Type]: { readonly type: Each } & PowerEvents[Each];
}[Type];

export const FINAL_STATE: Readonly<Record<PowerState, OnOff>> = {
  off: 'off',
  cooling_down: 'off',
  on: 'on',
  warming_up: 'on',
};

export const TRANSITION_STATE: Readonly<Record<OnOff, PowerState>> = {
  on: 'warming_up',
  off: 'cooling_down',
};

/** One lost reply says nothing about a set. */
export const FAILURES_TO_CONCLUDE = 2;

export function stageOf({ change }: PowerTracker): Stage {
  return change?.stage ?? 'steady';
}

/** On or off, counting a set that is on its way as there. */
export function onOffOf({ power }: PowerTracker): OnOff | null {
  return power && FINAL_STATE[power];
}

/** The device is on, and has yet to show that it takes commands. */
export function isOnButNotReady({ change }: PowerTracker): boolean {
  return change?.stage === 'settling' && change.toward === 'on';
}

/** Being deaf is what a set does in a change of power that it has agreed to or told of. */
export function isSilenceExpected(tracker: PowerTracker): boolean {
  return (
    (tracker.change?.stage === 'changing' && tracker.change.evidence !== 'unconfirmedCommand') ||
    isOnButNotReady(tracker)
  );
}

/** Where this holds, silence to a read says nothing, and the record of confirmed commands is all that we have. */
export function mayIgnoreQueries(
  { answersQueries }: PowerTracker,
  { optionalQueries }: PowerTraits,
): boolean {
  return optionalQueries && answersQueries !== true;
}
