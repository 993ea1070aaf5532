import type { Log } from '../common/log.js';
import { hasSameBehaviour, hasSamePortSettings } from '../config/compare.js';
import type { DeviceConfig } from '../config/config.js';
import { groupByLine } from '../config/lines.js';
import { Device, type DeviceListener } from '../device/device.js';
import type { SavedState } from '../device/saved-state.js';
import type { SerialLine } from '../line/line.js';
import { formatAddress } from '../line/ports/address.js';
import { createLine } from './open-port.js';

const REMOVED = 'the device was removed from the configuration before this was sent';
const CHANGED = "the device's configuration changed before this was sent. Send it again";

export interface RunningDevice {
  readonly device: Device;
  readonly line: SerialLine;
}

interface RegisteredDevice extends RunningDevice {
  readonly config: DeviceConfig;
}

/** The ids of the devices that a new configuration added, changed or removed. */
export type DeviceChanges = Readonly<Record<'added' | 'changed' | 'removed', readonly string[]>>;

/** Holds the devices and their serial lines. They keep running when a reload changes the broker. */
export class DeviceRegistry {
  readonly #entries = new Map<string, RegisteredDevice>();
  readonly #awaitingSavedState = new Set<string>();
  /** Each serial line, with the device that it was opened for. */
  readonly #lines = new Map<SerialLine, DeviceConfig>();
  #configuredIds: ReadonlySet<string> = new Set();
  readonly #log: Log;
  readonly #listenerFor: (id: string) => DeviceListener;

  constructor(log: Log, listenerFor: (id: string) => DeviceListener) {
    this.#log = log;
    this.#listenerFor = listenerFor;
  }

  get ids(): string[] {
    return [...this.#entries.keys()];
  }

  get devices(): Device[] {
    return [...this.#entries.values()].map(({ device }) => device);
  }

  get awaitingSavedState(): string[] {
    return [...this.#awaitingSavedState];
  }

  get(id: string): Device | undefined {
    return this.#entries.get(id)?.device;
  }

  runningDevice(id: string): RunningDevice | undefined {
    return this.#entries.get(id);
  }

  /** Starts a device with its saved state. Returns false if it was not waiting for one. */
  restore(id: string, saved?: SavedState): boolean {
    if (!this.#awaitingSavedState.delete(id)) return false;
    this.get(id)?.start(saved);
    return true;
  }

  /**
   * Applies a configuration, and leaves unchanged devices running. The devices are replaced before this returns.
   * New and changed ones accept commands at once, and run them once the old ones have let go of their ports.
   */
  async apply(configs: readonly DeviceConfig[]): Promise<DeviceChanges> {
    const newConfigs = new Map(configs.map((config) => [config.id, config]));
    this.#configuredIds = new Set(newConfigs.keys());
    const oldLines = new Set(this.#lines.keys());
    const oldLineAt = new Map([...this.#lines].map((entry) => [formatAddress(entry[1].port), entry]));
    const added = configs.map(({ id }) => id).filter((id) => !this.#entries.has(id));
    const outdated = [...this.#entries.values()].filter(({ config }) => {
      const next = newConfigs.get(config.id);
      return !next || !hasSameBehaviour(config, next);
    });
    const outdatedIds = outdated.map(({ config }) => config.id);

    const reusableLine = (config: DeviceConfig): SerialLine | undefined => {
      const [line, openedFor] = oldLineAt.get(formatAddress(config.port)) ?? [];
      return openedFor && hasSamePortSettings(openedFor, config) ? line : undefined;
    };

    const removals = outdated.map((entry) => this.#remove(entry, newConfigs.has(entry.config.id)));
    for (const id of added) this.#awaitingSavedState.add(id);
    for (const configsOnLine of groupByLine(configs)) {
      let line = configsOnLine.map(({ id }) => this.#entries.get(id)?.line).find(Boolean);
      line ??= configsOnLine.map(reusableLine).find(Boolean);
      line ??= this.#addLine(configsOnLine[0]);
      for (const config of configsOnLine) if (!this.#entries.has(config.id)) this.#add(config, line);
    }

    // A port must be closed before it can be opened with other settings.
    if (outdated.length > 0) await Promise.all(removals).then(this.#closeUnusedLines.bind(this));
    for (const line of this.#lines.keys()) if (!oldLines.has(line)) line.start();
    return {
      added,
      changed: outdatedIds.filter((id) => newConfigs.has(id)),
      removed: outdatedIds.filter((id) => !newConfigs.has(id)),
    };
  }

  async stop(): Promise<void> {
    for (const device of this.devices) device.stop();
    await Promise.all([...this.#lines.keys()].map((line) => line.stop()));
  }

  #addLine(config: DeviceConfig): SerialLine {
    const line = createLine(config, this.#log);
    this.#lines.set(line, config);
    return line;
  }

  #add(config: DeviceConfig, line: SerialLine): void {
    const { id, profile, setId, powerFeedback } = config;
    const log = this.#log.child({ device: id });
    const { onState, onAvailability } = this.#listenerFor(id);
    const listener: DeviceListener = {
      onAvailability,
      // The last exchange of a removed device must not bring back its retained state.
      onState: (state, isEarly) => {
        if (this.#configuredIds.has(id)) onState(state, isEarly);
      },
    };
    const device = new Device({ profile, setId, powerFeedback, line, log, listener });
    this.#entries.set(id, { config, device, line });
  }

  /** Stops a device. After its last exchange, its replacement starts from its state, as after a restart. */
  async #remove({ config: { id }, device, line }: RegisteredDevice, hasReplacement: boolean): Promise<void> {
    const hasStarted = !this.#awaitingSavedState.has(id);
    this.#entries.delete(id);
    if (!hasReplacement) this.#awaitingSavedState.delete(id);
    device.stop(hasReplacement ? CHANGED : REMOVED);
    await line.detach(device);
    if (hasStarted) this.get(id)?.start(device.state);
  }

  async #closeUnusedLines(): Promise<void> {
    const unused = [...this.#lines.keys()].filter(({ clientCount }) => clientCount === 0);
    await Promise.all(unused.map((line) => line.stop()));
    for (const line of unused) this.#lines.delete(line);
  }
}
