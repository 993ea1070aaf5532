import type { CHECKSUMS } from '../../drivers/checksums.js';
import type { DriverName } from '../../drivers/index.js';
import type { TextProtocol } from '../../drivers/text.js';
import type { CodeSource, DeviceKind, Placement, SerialSettings } from '../profile.js';
import type { TimingFile } from '../timing.js';

/** A profile as `schemas/profile.json` describes it. */
export interface ProfileFile {
  readonly manufacturer?: string;
  readonly name?: string;
  readonly devices?: string | readonly string[];
  readonly kind?: DeviceKind;
  readonly driver?: DriverName;
  readonly protocol?: ProtocolFile;
  readonly serial?: {
    readonly baud_rate?: number;
    readonly data_bits?: SerialSettings['dataBits'];
    readonly parity?: SerialSettings['parity'];
    readonly stop_bits?: SerialSettings['stopBits'];
    readonly byte_gap?: string;
  };
  readonly timing?: TimingFile;
  readonly silent_in_standby?: boolean;
  readonly busy_in_standby?: boolean;
  readonly off_twice?: boolean;
  readonly on_twice?: boolean;
  readonly optional_reads?: boolean;
  readonly standby_enable?: string;
  readonly source?: CodeSource;
  readonly notes?: Readonly<Record<string, string>>;
  readonly controls?: Readonly<Record<string, ControlFile>>;
}

type Table = Readonly<Record<string, string>>;

export interface ProtocolFile extends Partial<Omit<TextProtocol, 'done' | 'setIds' | 'replies'>> {
  readonly done?: readonly string[];
  readonly read?: string;
  readonly checksum?: keyof typeof CHECKSUMS;
  readonly error?: readonly string[];
  readonly unfit?: Table;
  readonly garbled?: Table;
  readonly failed?: Table;
  readonly set_ids?: SetIdsFile;
  readonly codes?: 'hex' | 'text';
}

export interface SetIdsFile {
  readonly min?: number;
  readonly max?: number;
  readonly broadcast?: number;
  readonly ranges?: readonly string[];
}

/** One of several queries, whose reply has its own readings or bytes. */
export interface QueryFile extends Pick<ControlFile, 'readings' | 'bytes'> {
  readonly code: string;
}

export interface ControlFile {
  readonly type?: 'switch' | 'select' | 'number' | 'action' | 'sensor';
  readonly set?: string;
  readonly options?: Readonly<Record<string, string | readonly string[]>>;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly up?: string;
  readonly down?: string;
  readonly read?: string | readonly (string | QueryFile)[];
  readonly reply?: string;
  readonly done?: string;
  readonly readings?: Readonly<Record<string, string>>;
  /** Positions, or ranges such as `2-3`. */
  readonly bytes?: readonly (number | string)[];
  readonly divide_by?: number;
  readonly offset?: number;
  readonly flags?: Table;
  readonly ascii?: boolean;
  readonly in_standby?: boolean;
  readonly poll?: 'often' | 'rarely';
  readonly notices?: Table;
  readonly timeout?: string;
  readonly busy_for?: string | Table;
  readonly turns_on?: boolean;
  readonly label?: string;
  readonly icon?: string;
  readonly unit?: string;
  readonly show?: Placement;
  readonly enabled?: readonly string[];
  readonly source?: CodeSource;
  readonly note?: string;
}

/** Reports an error. `path` is relative to the section that is being compiled. */
export type ErrorReporter = (path: readonly string[], message: string) => void;

export function reporterFor(report: ErrorReporter, ...section: string[]): ErrorReporter {
  return (path, message) => {
    report([...section, ...path], message);
  };
}
