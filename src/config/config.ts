import type { LogLevel } from '../common/log.js';
import type { PortAddress } from '../line/ports/address.js';
import type { Profile } from '../profile/profile.js';

export interface BrokerAddress {
  readonly protocol: 'mqtt' | 'mqtts' | 'ws' | 'wss';
  readonly host: string;
  readonly port: number;
  /** For WebSockets. */
  readonly path: string;
}

export interface MqttConfig {
  readonly address: BrokerAddress;
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  readonly baseTopic: string;
  readonly clientId: string;
  /** Paths of PEM files. They are read for each connection, so a renewed certificate needs no restart. */
  readonly tls: Readonly<Partial<Record<'ca' | 'cert' | 'key', string>>>;
}

export interface HomeAssistantConfig {
  readonly enabled: boolean;
  readonly discoveryPrefix: string;
  readonly statusTopic: string;
}

export interface FrontendConfig {
  readonly host: string;
  readonly port: number;
  readonly password: string | undefined;
}

export interface PowerFeedback {
  readonly topic: string;
  readonly key?: string | undefined;
  readonly onAbove?: number | undefined;
}

export interface DeviceConfig {
  readonly id: string;
  readonly name: string;
  readonly area?: string | undefined;
  /** The model, with this device's overrides, inputs and `raw` applied. */
  readonly profile: Profile;
  readonly port: PortAddress;
  readonly setId: number;
  readonly powerFeedback?: PowerFeedback | undefined;
}

export interface Config {
  readonly mqtt: MqttConfig;
  readonly homeAssistant: HomeAssistantConfig;
  /** Undefined if the web page is off. */
  readonly frontend?: FrontendConfig | undefined;
  readonly logLevel: LogLevel;
  readonly profilesDir?: string | undefined;
  readonly devices: readonly DeviceConfig[];
}
