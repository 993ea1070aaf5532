import type { PowerState } from '../../drivers/driver.js';

export type OnOff = 'on' | 'off';

/** `either` is a change whose direction is not known, such as a toggle from an unknown state. */
export type PowerDirection = OnOff | 'either';

/** The facts about a device that the transitions depend on. */
export interface PowerTraits {
  readonly warmUpMs: number;
  readonly coolDownMs: number;
  readonly silentInStandby: boolean;
  readonly busyInStandby: boolean;
  readonly optionalQueries: boolean;
  readonly confirmsCommands: boolean;
  readonly hasPowerControl: boolean;
  readonly isPowerPolled: boolean;
  /** It has a polled setting, whose reading shows that it is ready for commands. */
  readonly canShowReadiness: boolean;
}

/** A warm-up or cool-down, from its first sign until its deadline. */
export interface PowerChange {
  /**
   * - `changing`: the device is warming up or cooling down.
   * - `settling`: it reports the new power state, but has not shown that it is ready.
   * - `ready`: it answers queries, but has confirmed no command yet.
   * - `suspected`: the remote may have started a change that we did not see.
   */
  readonly stage: 'changing' | 'settling' | 'ready' | 'suspected';
  readonly toward: PowerDirection;
  /** What showed the change. An `unconfirmedCommand` may not have run. */
  readonly evidence: 'command' | 'unconfirmedCommand' | 'reading' | 'announcement' | 'savedState';
  readonly until: number;
  /** How far `until` can be extended while the device reports that it is still warming up or cooling down. */
  readonly latestUntil: number;
  /**
   * The latest power reading during the change. It is applied only at the deadline, so the state does not
   * flap.
   */
  readonly lastReading?: PowerState | undefined;
  /** The power state before the device began to refuse its power query. */
  readonly previousPower?: OnOff | null;
}

export type Stage = PowerChange['stage'] | 'steady';

/** Why a power query gave no state. `busy` is any refusal that may be temporary. */
export type QueryFailure = 'silence' | 'busy' | 'unusable';

/** A device's power state, and whether it responds. Times come from `now` in common/clock.ts. */
export interface PowerTracker {
  readonly power: PowerState | null;
  readonly change?: PowerChange | undefined;
  /** How many power queries in a row gave no state, and why the last one failed. */
  readonly failedQueries?: { readonly count: number; readonly cause: QueryFailure } | undefined;
  /** A slow power command, such as an Epson's, waits for its reply from a device that is responding. */
  readonly slowCommand?:
    { readonly toward: PowerDirection; readonly publishAt: number | undefined } | undefined;
  /** The last power command or `assume` is newer than the power sensor's last reading. */
  readonly isCommandNewerThanSensor: boolean;
  readonly lastSensorReading: OnOff | undefined;
  /** The profile's `busy_for` time after a command. */
  readonly rest?: { readonly until: number; readonly durationMs: number } | undefined;
  readonly mayBeBusyUntil: number;
  readonly responding: boolean | null;
  /** Exchanges in a row that should have had an answer, and had none. */
  readonly unansweredCount: number;
  /** When the device last answered, or when its last warm-up or cool-down ran out. */
  readonly silenceCountsFrom: number;
  /** True once the device has reported its power. False if it never has, although it is known to be there. */
  readonly answersQueries: boolean | null;
}

export const INITIAL_TRACKER: PowerTracker = {
  power: null,
  isCommandNewerThanSensor: false,
  lastSensorReading: undefined,
  mayBeBusyUntil: -Infinity,
  responding: null,
  unansweredCount: 0,
  silenceCountsFrom: -Infinity,
  answersQueries: null,
};

/** `ready` is the wait for a device that reports on, but takes no commands yet. */
export const HIDDEN_WAITS = ['warm_up', 'cool_down', 'ready'] as const;

/** The data of each event. */
export interface PowerEvents {
  /** An exchange ended, or an unsolicited message arrived. */
  exchangeEnded: {
    /** `mainQuery` is one that the device should always answer, usually the power query. */
    readonly requestKind: 'mainQuery' | 'optional' | 'command';
    readonly response: 'answer' | 'silence' | 'garbage';
  };
  restored: Pick<PowerTracker, 'power' | 'isCommandNewerThanSensor' | 'answersQueries'> & {
    readonly wait: (typeof HIDDEN_WAITS)[number] | undefined;
  };
  /** A command ran, or may have run. */
  commandSent: { readonly restMs: number; readonly isConfirmed: boolean };
  /** A slow power command is being sent. Without `toward`, it has ended. */
  slowCommand: { readonly toward?: PowerDirection };
  /** `sent` is for a command that gets no reply by design. */
  powerCommandEnded: {
    readonly toward: PowerDirection;
    readonly confirmation: 'confirmed' | 'sent' | 'unconfirmed';
  };
  /** The device said "busy" to a command that would turn it on. */
  powerOnBusy: object;
  powerReading: { readonly state: PowerState };
  powerQueryFailed: { readonly cause: QueryFailure };
  powerAnnounced: { readonly state: PowerState };
  settingReading: { readonly showsReadiness: boolean };
  settingConfirmed: object;
  /** A device whose power query never works has stopped reporting its settings, or has begun again. */
  settingsChanged: { readonly response: 'value' | 'refusal' | 'silence' };
  powerFeedback: { readonly state: OnOff; readonly isReplay: boolean };
  assumed: { readonly state: OnOff };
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

export const CHANGING_STATE: Readonly<Record<OnOff, PowerState>> = {
  on: 'warming_up',
  off: 'cooling_down',
};

/** One reply can simply be lost, so it takes two failures to conclude anything. */
export const FAILURES_TO_CONCLUDE = 2;

export function stageOf({ change }: PowerTracker): Stage {
  return change?.stage ?? 'steady';
}

/** Warming up counts as on, and cooling down as off. */
export function onOffOf({ power }: PowerTracker): OnOff | null {
  return power && FINAL_STATE[power];
}

/** The device is on, and has yet to show that it takes commands. */
export function isOnButNotReady({ change }: PowerTracker): boolean {
  return change?.stage === 'settling' && change.toward === 'on';
}

/** Devices often ignore queries while warming up or cooling down. */
export function isSilenceExpected(tracker: PowerTracker): boolean {
  return (
    (tracker.change?.stage === 'changing' && tracker.change.evidence !== 'unconfirmedCommand') ||
    isOnButNotReady(tracker)
  );
}

/**
 * If true, a failed power query means nothing, and the assumed state is used. Any device can turn out to be
 * like that. Models with `optional_reads`, such as Ex-Link TVs, start like that.
 */
export function mayIgnoreQueries(
  { answersQueries }: PowerTracker,
  { optionalQueries }: PowerTraits,
): boolean {
  return answersQueries === null ? optionalQueries : !answersQueries;
}

/** What a transition knows beside the tracker and the event. */
export interface TransitionContext extends PowerTraits {
  readonly now: number;
}
