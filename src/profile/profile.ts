import type { BinaryProtocol } from '../drivers/binary/driver.js';
import type { Driver } from '../drivers/driver.js';
import type { BUILT_IN_DRIVERS } from '../drivers/index.js';
import type { TextProtocol } from '../drivers/text.js';

export type Value = string | number;

/** Where a control's codes come from: the maker's manual, another public source, or inference. */
export type CodeSource = 'manual' | 'public' | 'inferred';

/** Where a hub puts a control: among the main ones, among the settings, or disabled until wanted. */
export type Placement = 'main' | 'config' | 'disabled';

export const STEP_DIRECTIONS = ['up', 'down'] as const;
export type StepDirection = (typeof STEP_DIRECTIONS)[number];

/** The ways in which sets of one brand write one thing, the likeliest first. */
export type AlternativeCodes = readonly [{ readonly code: string }, ...{ readonly code: string }[]];

export interface Option {
  readonly name: string;
  /** The profile's name for it, which it still answers to once the user has renamed it. */
  readonly profileName: string;
  readonly code: string;
  /** For sets that lack `code`. */
  readonly otherCodes: readonly string[];
  readonly placement: Placement;
}

export interface Query {
  readonly code: string;
  /** The positions, from 1, of the value's bytes in the reply's data. */
  readonly bytes?: readonly number[] | undefined;
  readonly divisor: number;
  /** What the device says, with the listed name that it means. Empty for a plain number or text. */
  readonly meanings: readonly (readonly [string, string])[];
  /** The meanings are the options' codes, as the profile lists no readings. */
  readonly usesOptionCodes: boolean;
  /** Where the value is a field of bits: each mask, with its name. */
  readonly flags?: readonly (readonly [bigint, string])[] | undefined;
  /** The data's bytes are text. */
  readonly isAscii?: boolean | undefined;
}

interface ControlBase {
  readonly name: string;
  readonly label: string;
  readonly placement: Placement;
  readonly source?: CodeSource | undefined;
  readonly note?: string | undefined;
  readonly icon?: string | undefined;
  readonly unit?: string | undefined;
  /** `others` are for sets that lack it. */
  readonly query?: (Query & { readonly alternatives: readonly Query[] }) | undefined;
  /** It is read in every round. */
  readonly isPolledOften?: boolean;
  readonly isPolledInStandby?: boolean;
  /** For a command that takes longer to answer than the model's others. */
  readonly timeoutMs?: number | undefined;
  /** In standby, this command also turns the device on. */
  readonly turnsOn?: boolean | undefined;
}

export interface OptionControl extends ControlBase {
  readonly type: 'switch' | 'select' | 'action';
  /** A switch has ON and OFF, or TOGGLE alone. */
  readonly options: readonly Option[];
  /** The code around each option's own part, if they share one. */
  readonly template?: string | undefined;
}

export interface NumberControl extends ControlBase {
  readonly type: 'number';
  readonly template: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** The device's own codes for a step, which need no value to start from. */
  readonly stepCodes?: Readonly<Record<StepDirection, string>> | undefined;
}

export interface PlainControl extends ControlBase {
  readonly type: 'sensor' | 'raw';
  /** Lines that the device sends unasked, each with the value that it gives. */
  readonly notices?: Readonly<Record<string, string>> | undefined;
}

export type Control = OptionControl | NumberControl | PlainControl;

export interface SerialSettings {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
}

export interface Timing {
  /** From our last byte to the end of the reply. */
  readonly timeoutMs: number;
  /** Quiet after a reply. */
  readonly gapMs: number;
  /** Quiet after a timeout, in which a late reply is thrown away. */
  readonly guardMs: number;
  readonly warmUpMs: number;
  readonly coolDownMs: number;
  readonly pollIntervalMs: number;
}

/** What the driver and the simulated set are both made from. */
export type Protocol =
  | ({ readonly driver: 'text' } & TextProtocol)
  | ({ readonly driver: 'binary' } & BinaryProtocol)
  | { readonly driver: keyof typeof BUILT_IN_DRIVERS };

/** All that av2mqtt knows of a model. */
export interface Profile {
  readonly id: string;
  /** It comes from the user's folder. */
  readonly isUserProfile?: boolean;
  readonly manufacturer: string | undefined;
  readonly name: string;
  readonly driver: Driver;
  readonly protocol: Protocol;
  readonly serial: SerialSettings;
  readonly timing: Timing;
  /** No answer to the power read means that the device is off. */
  readonly silentInStandby: boolean;
  /** A power read that stays refused means that the device is off. */
  readonly busyInStandby: boolean;
  /** Some sets of this model confirm power OFF, and stay on until they get a second one. */
  readonly offTwice: boolean;
  /** In its deepest standby, a first power ON only wakes the port. */
  readonly onTwice: boolean;
  /** Some sets of this model answer no reads at all. */
  readonly optionalQueries: boolean;
  /** A code that the device must get while on, or it cannot be woken later. */
  readonly standbyEnable: string | undefined;
  /** Headings and paragraphs for the model's page. */
  readonly notes: Readonly<Record<string, string>>;
  readonly controls: readonly Control[];
}

/** The control that the power lifecycle follows. */
export const POWER = 'power';
export const INPUT = 'input';
/** The sensor that tells why a set has shut itself down, and so matters in standby too. */
export const FAULT = 'fault';

export function hasState(control: Control): boolean {
  return control.type !== 'action' && control.type !== 'raw';
}

export function optionsOf(control: Control): readonly Option[] {
  return 'options' in control ? control.options : [];
}

export function asStepDirection(value: Value): StepDirection | undefined {
  return STEP_DIRECTIONS.find((step) => step === value);
}

/** Where a step leads, which is never out of range. */
export function valueAfterStep(
  { min, max, step }: NumberControl,
  from: number,
  direction: StepDirection,
): number {
  return direction === 'up' ? Math.min(max, from + step) : Math.max(min, from - step);
}

export function isToggleOnly(control: Control): boolean {
  return control.type === 'switch' && control.options.some(({ name }) => name === 'TOGGLE');
}

export function controlNamed(profile: Profile, name: string): Control | undefined {
  return profile.controls.find((control) => control.name === name);
}

/** False where nothing can answer a command: a broadcast, or a protocol with no acknowledgement. */
export function getsConfirmations(profile: Profile, setId: number): boolean {
  return profile.driver.confirmsNothing !== true && !isBroadcast(profile, setId);
}

export function isBroadcast(profile: Profile, setId: number): boolean {
  return profile.driver.setIds?.broadcast === setId;
}

export function isPolled(profile: Profile, setId: number, control: Control): boolean {
  return profile.timing.pollIntervalMs > 0 && !isBroadcast(profile, setId) && control.query !== undefined;
}

/** True if polls keep the control's state true. If not, only our record of commands does. */
export function isReliablyPolled(profile: Profile, setId: number, control: Control): boolean {
  return isPolled(profile, setId, control) && !profile.optionalQueries;
}
