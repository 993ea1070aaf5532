import type { Log } from '../common/log.js';
import { hasSameBehaviour, hasSamePortSettings } from '../config/compare.js';
import type { DeviceConfig } from '../config/config.js';
import { groupByLine } from '../config/lines.js';
import { Device, type DeviceListener } from '../device/device.js';
import type { SavedState } from '../device/saved-state.js';
import type { SerialLine } from '../line/line.js';
import { createLine } from './open-port.js';

const REMOVED = 'the device was removed from the configuration before this was sent';
const CHANGED = "the device's configuration changed before this was sent. Send it again";

interface RegisteredDevice {
  readonly config: DeviceConfig;
  readonly device: Device;
  readonly line: SerialLine;
}

/** The ids of the devices that a new configuration has touched. */
export type DeviceChanges = Readonly<Record<'added' | 'changed' | 'removed', readonly string[]>>;

/** The devices and their lines. It knows nothing of the broker, and outlives a change of it. */
export class DeviceRegistry {
  readonly #entries = new Map<string, RegisteredDevice>();
  /** The ids that wait for their saved state. */
  readonly #awaitingSavedState = new Set<string>();
  /** Each line, with the device that it was opened for. */
  readonly #lines = new Map<SerialLine, DeviceConfig>();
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

  /** Starts a device with what an earlier run saved. False if it was not waiting for that. */
  restore(id: string, saved?: SavedState): boolean {
    if (!this.#awaitingSavedState.delete(id)) return false;
    this.get(id)?.start(saved);
    return true;
  }

  /** Leaves alone each device that is driven as before. The others take commands at once, and run them a little later. */
  async apply(configs: readonly DeviceConfig[]): Promise<DeviceChanges> {
    const wanted = new Map(configs.map((config) => [config.id, config]));
    const oldLines = new Map(this.#lines);
    const added = configs.map(({ id }) => id).filter((id) => !this.#entries.has(id));
    const leaving = [...this.#entries.values()].filter(({ config }) => {
      const next = wanted.get(config.id);
      return !next || !hasSameBehaviour(config, next);
    });
    const left = leaving.map(({ config }) => config.id);

    const retired = leaving.map((member) => this.#remove(member, wanted.has(member.config.id)));
    for (const id of added) this.#awaitingSavedState.add(id);
    for (const sharers of groupByLine(configs)) {
      let line = sharers.map(({ id }) => this.#entries.get(id)?.line).find(Boolean);
      line ??= [...oldLines].find(([, opener]) =>
        sharers.some((one) => hasSamePortSettings(opener, one)),
      )?.[0];
      line ??= this.#addLine(sharers[0]);
      for (const config of sharers) if (!this.#entries.has(config.id)) this.#add(config, line);
    }

    // A port must be closed before it can be opened with other settings.
    if (leaving.length > 0) await Promise.all(retired).then(this.#closeUnusedLines.bind(this));
    for (const line of this.#lines.keys()) if (!oldLines.has(line)) line.start();
    return {
      added,
      changed: left.filter((id) => wanted.has(id)),
      removed: left.filter((id) => !wanted.has(id)),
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
    const [log, listener] = [this.#log.child({ device: id }), this.#listenerFor(id)];
    const device = new Device({ profile, setId, powerFeedback, line, log, listener });
    this.#entries.set(id, { config, device, line });
  }

  /** A successor takes over the record as it would after a restart, once the last exchange has had its say. */
  async #remove({ config: { id }, device, line }: RegisteredDevice, hasSuccessor: boolean): Promise<void> {
    const hasRecord = !this.#awaitingSavedState.has(id);
    this.#entries.delete(id);
    if (!hasSuccessor) this.#awaitingSavedState.delete(id);
    device.stop(hasSuccessor ? CHANGED : REMOVED);
    await line.detach(device);
    if (hasRecord) this.get(id)?.start(device.state);
  }

  async #closeUnusedLines(): Promise<void> {
    const unused = [...this.#lines.keys()].filter(({ clientCount }) => clientCount === 0);
    for (const line of unused) this.#lines.delete(line);
    await Promise.all(unused.map((line) => line.stop()));
  }
}
