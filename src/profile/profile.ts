import type { BinaryProtocol } from '../drivers/binary/driver.js';
import type { Driver } from '../drivers/driver.js';
import type { BUILT_IN_DRIVERS } from '../drivers/index.js';
import type { TextProtocol } from '../drivers/text.js';

export type Value = string | number;

/** Where a control's codes come from: the maker's manual, another public source, or inference. */
export type CodeSource = 'manual' | 'public' | 'inferred';

/** Where Home Assistant shows a control: with the main controls, under configuration, or disabled. */
export type Placement = 'main' | 'config' | 'disabled';

export type DeviceKind = 'tv' | 'projector' | 'receiver' | 'speaker';

export const STEP_DIRECTIONS = ['up', 'down'] as const;
export type StepDirection = (typeof STEP_DIRECTIONS)[number];

/** The codes that different devices of one brand use for the same thing, the likeliest first. */
export type AlternativeCodes = readonly [{ readonly code: string }, ...{ readonly code: string }[]];

export interface Option {
  readonly name: string;
  /** The name in the profile. Commands can still use it after the user has renamed the option. */
  readonly profileName: string;
  readonly code: string;
  /** Tried in order if the device refuses `code`. */
  readonly otherCodes: readonly string[];
  readonly placement: Placement;
}

/** A value is the device's own number, divided by `divisor`, plus `offset`. */
export interface Scale {
  readonly divisor: number;
  readonly offset: number;
}

export interface Query extends Scale {
  readonly code: string;
  /** The positions, from 1, of the value's bytes in the reply's data. */
  readonly bytes?: readonly number[] | undefined;
  /** With decimal numbers the data is text, so each byte is one character and not two hex digits. */
  readonly picksCharacters?: boolean;
  /** Each reading, with the name that it stands for. Empty for a plain number or text. */
  readonly meanings: readonly (readonly [string, string])[];
  /** The control is a number, so `meanings` holds only the exceptions, such as 99 for the lowest volume. */
  readonly isNumber?: boolean;
  /** True if the profile lists no readings, so that `meanings` holds the options' codes. */
  readonly usesOptionCodes: boolean;
  /** For a bit field: each mask, with its name. */
  readonly flags?: readonly (readonly [bigint, string])[] | undefined;
  /** The data's bytes are text. */
  readonly isAscii?: boolean | undefined;
}

/** The line or frame in which a device reports one control, whether it was asked or not. */
export interface ControlReply {
  readonly template: string;
  /** How to read its `<value>`. If the control has no query, the code is empty. */
  readonly reading: Query;
}

interface ControlBase {
  readonly name: string;
  readonly label: string;
  readonly placement: Placement;
  readonly source?: CodeSource | undefined;
  readonly note?: string | undefined;
  readonly icon?: string | undefined;
  readonly unit?: string | undefined;
  /** The `alternatives` are tried in order if the device refuses the first query. */
  readonly query?: (Query & { readonly alternatives: readonly Query[] }) | undefined;
  readonly reply?: ControlReply | undefined;
  /** The control's own confirmation, in place of the protocol's. */
  readonly done?: string | undefined;
  /** It is queried in every poll cycle. */
  readonly isPolledOften?: boolean;
  readonly isPolledInStandby?: boolean;
  /** It does not depend on `power`, like a receiver's second zone. So it also says nothing about that. */
  readonly worksInStandby?: boolean;
  /** For a command that takes longer to answer than the model's others. */
  readonly timeoutMs?: number | undefined;
  /** How long the device is sent nothing after this command: one time, or one by option's `profileName`. */
  readonly busyMs?: number | ReadonlyMap<string, number> | undefined;
  /** In standby, this command also turns the device on. */
  readonly turnsOn?: boolean | undefined;
}

export interface OptionControl extends ControlBase {
  readonly type: 'switch' | 'select' | 'action';
  /** A switch has ON and OFF, or TOGGLE alone. */
  readonly options: readonly Option[];
  /** The profile's `set` code, into which each option's own part goes. */
  readonly template?: string | undefined;
}

export interface NumberControl extends ControlBase, Scale {
  readonly type: 'number';
  readonly template: string;
  readonly min: number;
  /** The highest value that can be set. */
  readonly max: number;
  /** Present if `max_volume` has lowered `max`. The device can still report values up to this. */
  readonly modelMax?: number;
  /** How far `up` and `down` move. */
  readonly step: number;
  /** The distance between two values that can be set. */
  readonly resolution: number;
  /** The device's own up and down codes. They work even while the value is unknown. */
  readonly stepCodes?: Readonly<Record<StepDirection, string>> | undefined;
}

export interface SensorOrRawControl extends ControlBase {
  readonly type: 'sensor' | 'raw';
  /** Unsolicited lines, each with the value that it reports, such as Optoma's fault notices. */
  readonly notices?: Readonly<Record<string, string>> | undefined;
}

export type Control = OptionControl | NumberControl | SensorOrRawControl;

export interface SerialSettings {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
  /** The shortest pause between two bytes that are sent. */
  readonly byteGapMs: number;
}

export interface Timing {
  /** The longest wait from the end of a request to the end of its reply. */
  readonly timeoutMs: number;
  /** The pause after a reply. */
  readonly gapMs: number;
  /** The pause after a timeout. A late reply that comes during it is discarded. */
  readonly guardMs: number;
  readonly warmUpMs: number;
  readonly coolDownMs: number;
  readonly pollIntervalMs: number;
}

/** The description from which both the driver and the simulator are built. */
export type Protocol =
  | ({ readonly driver: 'text' } & TextProtocol)
  | ({ readonly driver: 'binary' } & BinaryProtocol)
  | { readonly driver: keyof typeof BUILT_IN_DRIVERS };

/** A model's compiled profile. */
export interface Profile {
  readonly id: string;
  /** It comes from the user's folder. */
  readonly isUserProfile?: boolean;
  readonly manufacturer: string | undefined;
  readonly name: string;
  /** The names on the devices that have this protocol, such as DLA-NZ8. */
  readonly deviceNames: readonly string[];
  readonly kind: DeviceKind;
  readonly driver: Driver;
  readonly protocol: Protocol;
  readonly serial: SerialSettings;
  readonly timing: Timing;
  /** No answer to the power query means that the device is off, as on LG TVs. */
  readonly silentInStandby: boolean;
  /** A power query that keeps being refused means that the device is off, as on BenQ projectors. */
  readonly busyInStandby: boolean;
  /** Some BenQ projectors confirm power OFF, but stay on until they get a second one. */
  readonly offTwice: boolean;
  /** In deep standby, the first power ON only wakes the serial port, as on Sony projectors. */
  readonly onTwice: boolean;
  /** Some devices of this model answer no queries, such as many consumer Sony Bravia TVs. */
  readonly optionalQueries: boolean;
  /** A code that the device must get while on, or it cannot be woken later (Sony Bravia, Sharp Aquos). */
  readonly standbyEnable: string | undefined;
  /** Headings and paragraphs for the model's page. */
  readonly notes: Readonly<Record<string, string>>;
  readonly controls: readonly Control[];
  /** The device's `max_volume`, if its configuration has one. */
  readonly maxVolume?: number | undefined;
}

/** The control that the power tracker follows. */
export const POWER = 'power';
export const INPUT = 'input';
export const SIGNAL = 'signal';
/** The sensor that reports why a device has shut itself down. It is polled in standby too. */
export const FAULT = 'fault';

export function hasState(control: Control): boolean {
  return control.type !== 'action' && control.type !== 'raw';
}

export function optionsOf(control: Control): readonly Option[] {
  return 'options' in control ? control.options : [];
}

export function asStepDirection(value: Value): StepDirection | undefined {
  return STEP_DIRECTIONS.find((direction) => direction === value);
}

export function isToggleOnly(control: Control): boolean {
  return control.type === 'switch' && control.options.some(({ name }) => name === 'TOGGLE');
}

/** How long the device is sent nothing after a command. The longest time, if the new value is not known. */
export function busyMsAfter(control: Control, value: Value | null): number {
  const { busyMs = 0 } = control;
  if (typeof busyMs === 'number') return busyMs;
  if (value === null || value === 'TOGGLE') return Math.max(0, ...busyMs.values());
  const option = optionsOf(control).find(({ name }) => name === value);
  return busyMs.get(option?.profileName ?? String(value)) ?? 0;
}

export function controlNamed(profile: Profile, name: string): Control | undefined {
  return profile.controls.find((control) => control.name === name);
}

/** False if commands get no reply: in a broadcast, or in a protocol with no acknowledgement (Casio). */
export function getsConfirmations(profile: Profile, setId: number): boolean {
  return profile.driver.confirmsNothing !== true && !isBroadcast(profile, setId);
}

export function isBroadcast(profile: Profile, setId: number): boolean {
  return profile.driver.setIds?.broadcast === setId;
}

export function isPolled(profile: Profile, setId: number, control: Control): boolean {
  return profile.timing.pollIntervalMs > 0 && !isBroadcast(profile, setId) && control.query !== undefined;
}

/** True if polling keeps the control's state up to date. Otherwise the bridge may have to assume it. */
export function isReliablyPolled(profile: Profile, setId: number, control: Control): boolean {
  return isPolled(profile, setId, control) && !profile.optionalQueries;
}
