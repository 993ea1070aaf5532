import type { LogLevel } from '../common/log.js';
import type { TimingFile } from '../profile/timing.js';

/** A configuration as `schemas/config.json` describes it. */
export interface ConfigFile {
  readonly mqtt?: MqttFile;
  readonly homeassistant?: {
    readonly enabled?: boolean;
    readonly discovery_prefix?: string;
    readonly status_topic?: string;
  };
  readonly frontend?: FrontendFile;
  readonly log_level?: LogLevel;
  readonly profiles_dir?: string;
  readonly devices?: Readonly<Record<string, DeviceFile>>;
}

export interface FrontendFile {
  readonly enabled?: boolean;
  readonly host?: string;
  readonly port?: number;
  readonly password?: string;
}

export type MqttFile = Readonly<
  Partial<
    Record<'url' | 'username' | 'password' | 'base_topic' | 'client_id' | 'ca' | 'cert' | 'key', string>
  >
>;

export interface DeviceFile extends TimingFile {
  readonly model?: string;
  readonly port?: string;
  readonly encryption_key?: string;
  readonly name?: string;
  readonly area?: string;
  readonly inputs?: Readonly<Record<string, string>> | string[];
  readonly max_volume?: number;
  readonly set_id?: number;
  readonly baud_rate?: number;
  readonly power_feedback?: { readonly topic?: string; readonly key?: string; readonly on_above?: number };
  readonly allow_raw?: boolean;
}
