// What the page and its server send to each other. It imports nothing, so that both sides can use it.

/** Every request has this header. Another site cannot add it, as the server allows no cross-origin request. */
export const PAGE_HEADER = 'x-av2mqtt-page';
/** The token from a login. It is no cookie, because a browser would send that to every port of the host. */
export const TOKEN_HEADER = 'x-av2mqtt-token';
export const DEVICES_PER_PAGE = 48;

export type StateValue = string | number | boolean | null;

export interface BridgeInfo {
  readonly version: string;
  /** It runs as Home Assistant's app, so it can save a device and set up Home Assistant. */
  readonly isApp: boolean;
  readonly broker: { readonly isConnected: boolean; readonly url: string; readonly problem?: string };
}

export interface DeviceSummary {
  readonly id: string;
  readonly name: string;
  readonly area: string | undefined;
  readonly model: string;
  /** `on`, `off`, `warming_up` or `cooling_down`. Null if it is unknown. */
  readonly power: string | null;
  readonly hasPowerControl: boolean;
  readonly input: StateValue;
  readonly volume: StateValue;
  readonly problem: Problem | undefined;
}

export interface Problem {
  readonly kind: 'port' | 'silence' | 'command';
  readonly title: string;
  /** The cause and the fix. */
  readonly advice: string;
}

export interface DeviceList {
  readonly devices: readonly DeviceSummary[];
  readonly matchCount: number;
  readonly totalCount: number;
}

export interface DeviceDetails extends DeviceSummary {
  readonly port: string;
  readonly serialSettings: string;
  readonly controls: readonly ControlInfo[];
  readonly notes: Readonly<Record<string, string>>;
  readonly canReport: boolean;
  /** The last commands from the page, the newest first. */
  readonly commands: readonly CommandInfo[];
}

export interface ControlInfo {
  readonly name: string;
  readonly label: string;
  readonly type: 'switch' | 'select' | 'action' | 'number' | 'sensor' | 'raw';
  readonly isMain: boolean;
  readonly value: StateValue;
  readonly options: readonly string[];
  readonly range: { readonly min: number; readonly max: number; readonly step: number } | undefined;
  readonly unit: string | undefined;
  readonly note: string | undefined;
}

export interface CommandInfo {
  readonly id: number;
  readonly label: string;
  readonly value: string;
  /** A result's status, or `waiting`. */
  readonly status: string;
  readonly isFailure: boolean;
  readonly message?: string | undefined;
}

export interface Frame {
  readonly id: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly direction: 'sent' | 'received';
  readonly hex: string;
  readonly text: string;
  readonly meaning: string;
  readonly isPoll: boolean;
  readonly isFailure: boolean;
}

export interface Traffic {
  readonly frames: readonly Frame[];
  /** Send this as `after` to get only newer frames. */
  readonly cursor: string;
}

export interface LocalPort {
  readonly path: string;
  readonly isAdapter: boolean;
  /** The name of a device that uses it. */
  readonly usedBy: string | undefined;
}

export interface ProbeForm {
  /** Either a port, or the id of a device whose port it is. */
  readonly port?: string;
  readonly device?: string;
  readonly encryptionKey?: string;
  readonly baudRate?: string;
  readonly setId?: string;
}

export interface FoundDevice {
  readonly summary: string;
  /** The likeliest first. */
  readonly models: readonly FoundModel[];
  /** The name of the device that is already configured on this port. */
  readonly usedBy: string | undefined;
}

export interface FoundModel {
  readonly id: string;
  readonly title: string;
  /** The lines for the configuration. */
  readonly yaml: string;
}

/** Something slow that the page has started. Only one runs at a time. */
export interface Job {
  readonly id: string;
  readonly kind: 'probe' | 'report' | 'homeassistant';
  /** What it works on: a port, or a device's id. */
  readonly subject: string;
  readonly status: 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1, if it is known. */
  readonly progress: number | undefined;
  readonly lines: readonly string[];
  readonly error?: string;
  readonly found?: FoundDevice;
  readonly recording?: string;
}

export interface HomeAssistantYaml {
  readonly players: string;
  readonly cards: string;
}
