import type { PowerState } from '../../drivers/driver.js';

export type Settled = 'on' | 'off';

/** `either` is a change whose direction is not known, such as a toggle from an unknown state. */
export type Direction = Settled | 'either';

/** What of a model and a device decides a transition. No brand is among it. */
export interface Traits {
  readonly warmUpMs: number;
  readonly coolDownMs: number;
  readonly silentInStandby: boolean;
  readonly busyInStandby: boolean;
  readonly optionalReads: boolean;
  /** Its power is polled. */
  readonly isWatched: boolean;
  /** It has a setting whose read can show that it is ready. */
  readonly canShowReadiness: boolean;
}

/** A change of power, from its first sign until its limit. */
export interface Change {
  /**
   * - `moving`: the set is on its way.
   * - `settling`: its power read has arrived, but it has not shown that it is ready.
   * - `ready`: it answers reads, but has taken no command yet.
   * - `suspect`: nothing shows a change, but one may have begun unseen.
   */
  readonly stage: 'moving' | 'settling' | 'ready' | 'suspect';
  readonly toward: Direction;
  /** Why we think so. `doubt` is a command that may not have run. */
  readonly basis: 'command' | 'doubt' | 'reading' | 'notice' | 'record';
  readonly until: number;
  /** How far `until` can be put back for a set that says it is still on its way. */
  readonly latest: number;
  /** The last word on the power while it moves. It is believed only at the end, so nothing flaps. */
  readonly heard?: PowerState | undefined;
  /** Where a set was before it began to refuse its power read. */
  readonly from?: Settled | null;
}

export type Stage = Change['stage'] | 'steady';

/** Why a power read gave no state. `busy` is any refusal that may pass. */
export type Miss = 'silence' | 'busy' | 'unusable';

/** All that we believe of a set's power and of whether it answers. Times are those of `performance.now`. */
export interface Belief {
  readonly power: PowerState | null;
  readonly change?: Change | undefined;
  /** Power reads in a row that gave no state, and why the last one did not. */
  readonly unread?: { readonly count: number; readonly why: Miss } | undefined;
  /** A slow power command is on the wire, to a set that is known to be there. */
  readonly asked?: { readonly toward: Direction; readonly showAt: number | undefined } | undefined;
  /** Our own word on the power is newer than the sensor's. */
  readonly isCommanded: boolean;
  readonly hasSensed: boolean;
  readonly responding: boolean | null;
  /** Exchanges in a row with no answer and no excuse. */
  readonly unanswered: number;
  /** When the set last answered, or last had an excuse not to. */
  readonly vouchedAt: number;
  /** `false` for a set that has confirmed a command, and never answered a read. */
  readonly answersReads: boolean | null;
}

export const NOTHING_KNOWN: Belief = {
  power: null,
  isCommanded: false,
  hasSensed: false,
  responding: null,
  unanswered: 0,
  vouchedAt: -Infinity,
  answersReads: null,
};

/** What each event tells. */
export interface Events {
  /** An exchange ended, or a notice came. The `lead` read is the power's, where there is one. */
  heard: { readonly to: 'lead' | 'setting' | 'command'; readonly what: 'answer' | 'silence' | 'garbage' };
  restored: Pick<Belief, 'power' | 'isCommanded' | 'answersReads'>;
  /** A slow power command goes on the wire, or with no direction, is over. */
  asked: { readonly toward?: Direction };
  /** A power command ended. One that is `sent` has no answer to wait for. */
  commanded: { readonly toward: Direction; readonly end: 'confirmed' | 'sent' | 'unsure' };
  /** The set said "not now" to a command that would turn it on. */
  putOff: object;
  reading: { readonly state: PowerState };
  unread: { readonly why: Miss };
  notice: { readonly state: PowerState };
  settingRead: { readonly showsReadiness: boolean };
  settingConfirmed: object;
  sensed: { readonly state: Settled; readonly isReplay: boolean };
  assumed: { readonly state: Settled };
  /** The deadline has come. */
  tick: object;
}

export type Event<Type extends keyof Events = keyof Events> = {
  [Each in Type]: { readonly type: Each } & Events[Each];
}[Type];

export const DESTINATION: Readonly<Record<PowerState, Settled>> = {
  off: 'off',
  cooling_down: 'off',
  on: 'on',
  warming_up: 'on',
};

export const ON_THE_WAY: Readonly<Record<Settled, PowerState>> = { on: 'warming_up', off: 'cooling_down' };

/** One lost reply says nothing about a set. */
export const MISSES_TO_BELIEVE = 2;

export function stageOf({ change }: Belief): Stage {
  return change?.stage ?? 'steady';
}

/** On or off, counting a set that is on its way as there. */
export function destinationOf({ power }: Belief): Settled | null {
  return power && DESTINATION[power];
}

/** The set is on, and has yet to show that it takes commands. */
export function isStarting({ change }: Belief): boolean {
  return change?.stage === 'settling' && change.toward === 'on';
}

/** Being deaf is what a set does in a change of power that it has agreed to or told of. */
export function isExcused(belief: Belief): boolean {
  return (belief.change?.stage === 'moving' && belief.change.basis !== 'doubt') || isStarting(belief);
}

/** Where this holds, silence to a read says nothing, and the record of confirmed commands is all that we have. */
export function mayIgnoreReads({ answersReads }: Belief, { optionalReads }: Traits): boolean {
  return optionalReads && answersReads !== true;
}
