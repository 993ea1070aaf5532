import { isDeepStrictEqual } from 'node:util';
import type { Log } from '../common/log.js';
import type { Config } from '../config/config.js';
import type { DeviceListener } from '../device/device.js';
import { Outbox } from '../mqtt/outbox.js';
import { DeviceRegistry, type DeviceChanges, type RunningDevice } from './device-registry.js';
import { MqttGateway } from './mqtt-gateway.js';

export interface BridgeStatus {
  readonly isConnected: boolean;
  /** Why it is not connected, with the fix. */
  readonly brokerProblem: string | undefined;
  readonly deviceCount: number;
  readonly openPortCount: number;
}

/** Connects the devices to the broker. Reloads must not overlap, but `stop` may come at any time. */
export class Bridge {
  readonly #log: Log;
  readonly #outbox: Outbox;
  readonly #registry: DeviceRegistry;
  #config: Config;
  #gateway: MqttGateway;
  #isStopped = false;

  constructor(config: Config, log: Log) {
    this.#config = config;
    this.#log = log;
    this.#outbox = new Outbox(
      log,
      (id) => this.#gateway.topics.forDevice(id, 'state'),
      (topic) => this.#gateway.topics.rebase(topic),
    );
    this.#registry = new DeviceRegistry(log, this.#listenerFor.bind(this));
    this.#gateway = this.#createGateway();
  }

  get status(): BridgeStatus {
    const { devices } = this.#registry;
    return {
      isConnected: this.#gateway.isConnected,
      brokerProblem: this.#gateway.brokerProblem,
      deviceCount: devices.length,
      openPortCount: devices.filter(({ isOnline }) => isOnline).length,
    };
  }

  runningDevice(id: string): RunningDevice | undefined {
    return this.#registry.runningDevice(id);
  }

  /** Returns at once: ports and the broker may come later. */
  start(): void {
    void this.#registry.apply(this.#config.devices);
    this.#gateway.start();
  }

  /**
   * Restarts only what has changed. Takes under five seconds, whatever the devices and the broker do. Resolves
   * with undefined if the bridge was stopped first.
   */
  async reload(config: Config): Promise<DeviceChanges | undefined> {
    const isSameBroker = isDeepStrictEqual(config.mqtt, this.#config.mqtt);
    if (!isSameBroker && !this.#isStopped) {
      this.#gateway.stopAnnouncing();
      await this.#gateway.stop();
    }
    if (this.#isStopped) return undefined;

    // Nothing is awaited from here on, so no message can meet new devices with old topics or handlers.
    this.#config = config;
    if (!isSameBroker) {
      this.#outbox.forgetRetained();
      this.#gateway = this.#createGateway();
    }
    const changes = this.#registry.apply(config.devices);
    if (isSameBroker) this.#gateway.update(config);
    else this.#gateway.start();
    return changes;
  }

  /** Takes under five seconds, whatever the devices and the broker do. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#gateway.stopAnnouncing();
    await this.#registry.stop();
    await this.#gateway.stop();
  }

  #createGateway(): MqttGateway {
    return new MqttGateway({
      config: this.#config,
      registry: this.#registry,
      outbox: this.#outbox,
      log: this.#log,
    });
  }

  #listenerFor(id: string): DeviceListener {
    return {
      onState: (state, isEarly) => {
        const topic = this.#gateway.topics.forDevice(id, 'state');
        const payload = JSON.stringify(state);
        // An early state is not retained, as it would overwrite the saved state that may still arrive.
        if (isEarly) this.#outbox.publishUnretained(id, topic, payload);
        else this.#outbox.publishRetained(topic, payload);
      },
      onAvailability: (isOnline) => {
        this.#outbox.publishRetained(
          this.#gateway.topics.forDevice(id, 'availability'),
          isOnline ? 'online' : 'offline',
        );
      },
    };
  }
}
