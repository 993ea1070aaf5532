import type { Log } from '../common/log.js';
import { isRecord, parseJson } from '../common/text.js';
import type { Config } from '../config/config.js';
import { Discovery } from '../homeassistant/discovery/discovery.js';
import type { Outbox } from '../mqtt/outbox.js';
import type { Message, Session } from '../mqtt/session.js';
import type { Topics } from '../mqtt/topics.js';
import type { DeviceRegistry } from './device-registry.js';
import { StaleTopicCleaner } from './cleanup/cleaner.js';

/** How many state topics to subscribe to at once. Each has one retained message. */
const STATES_AT_ONCE = 128;
/** After this long there is probably no saved state. Nagle's algorithm in the broker can delay one by 40 ms. */
const SAVED_STATE_WAIT_MS = 75;

export interface RetainedPublisherOptions {
  readonly topics: Topics;
  readonly registry: DeviceRegistry;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasSecondBridge: () => boolean;
}

/** Manages the bridge's retained topics: restores the saved states, publishes discovery, and starts the clean-up. */
export class RetainedPublisher {
  readonly #options: RetainedPublisherOptions;
  readonly #cleaner: StaleTopicCleaner;
  #config: Config;
  #isStopped = false;

  constructor(config: Config, options: RetainedPublisherOptions) {
    this.#config = config;
    this.#options = options;
    this.#cleaner = new StaleTopicCleaner({
      ...options,
      config: () => this.#config,
      publishOnline: this.publishOnline.bind(this),
    });
  }

  /** Publishes `online` only after `subscribed`, so that a command sent in response to it is received. */
  async onSession(session: Session, subscribed: Promise<void>): Promise<void> {
    const connectedAt = performance.now();
    const restored = this.#restoreSavedStates(session);
    this.#republishDevices();
    await subscribed;
    if (session.isOpen) this.publishOnline();
    await restored;
    if (!session.isOpen || this.#isStopped) return;
    const announced = this.#publishDiscovery();
    await Promise.all([announced, this.#cleaner.clean(session, connectedAt, announced)]);
  }

  /**
   * Clears the topics that only the old configuration had, and announces the new one. Without a session, the next
   * session announces it.
   */
  async update(config: Config, session: Session | undefined): Promise<void> {
    const oldConfig = this.#config;
    this.#config = config;
    // Cancel the old configuration's discovery, if it is still being published.
    void this.#options.outbox.publishWhenIdle([]);
    this.#cleaner.removeAfterReload(oldConfig);
    if (!session) return;
    await this.#restoreSavedStates(session);
    await this.#publishDiscovery();
  }

  /** Removes what had to stay while a second bridge seemed to be there. */
  async resumeCleanUp(session: Session | undefined): Promise<void> {
    if (this.#isStopped || this.#options.hasSecondBridge()) return;
    this.#cleaner.finishReloadRemoval();
    if (session) await this.#cleaner.clean(session, performance.now(), Promise.resolve());
  }

  /** Publishes everything again, for a hub that has just started and sent its birth message. */
  async republishAll(): Promise<void> {
    await this.#publishDiscovery();
    if (!this.#isStopped) this.#republishDevices();
    this.publishOnline();
  }

  publishOnline(): void {
    const { topics, outbox } = this.#options;
    if (!this.#isStopped) outbox.publishRetained(topics.bridgeState, 'online');
  }

  /** When a reload changes the broker, the ports stay open, so the devices do not report `offline` themselves. */
  publishDevicesOffline(): void {
    const { topics, registry, outbox } = this.#options;
    for (const id of registry.ids)
      if (registry.get(id)?.isOnline) outbox.publishRetained(topics.forDevice(id, 'availability'), 'offline');
  }

  stop(): void {
    this.#isStopped = true;
    this.#cleaner.stop();
    void this.#options.outbox.publishWhenIdle([]);
  }

  /** Call this before publishing `online`, or a hub would show the availability that an earlier run left. */
  #republishDevices(): void {
    for (const device of this.#options.registry.devices) device.republish();
  }

  /**
   * Subscribes to exact topics. RabbitMQ sends no retained messages to a wildcard, and elsewhere other programs'
   * messages could crowd ours out.
   */
  async #restoreSavedStates(session: Session): Promise<void> {
    const { topics, registry } = this.#options;
    const { awaitingSavedState } = registry;
    const filters = awaitingSavedState.map((id) => topics.forDevice(id, 'state'));
    const restore = (topic: string, payload: Buffer): void => {
      const id = topics.parseState(topic);
      if (id === undefined) return;
      const saved = parseJson(payload.toString());
      const isRestored = registry.restore(id, isRecord(saved) ? saved : undefined);
      if (isRestored) this.#cleaner.noteEarlierRun();
    };
    const startBeforeSavedState = async (): Promise<void> => {
      await session.sleep(SAVED_STATE_WAIT_MS);
      if (session.isOpen)
        for (const id of registry.awaitingSavedState) registry.get(id)?.startBeforeSavedState();
    };
    await session.readRetained(filters, STATES_AT_ONCE, restore, () => void startBeforeSavedState());
    // If the connection closed early, a saved state may still exist, so those devices keep waiting.
    if (session.isOpen && !this.#isStopped) for (const id of awaitingSavedState) registry.restore(id);
  }

  async #publishDiscovery(): Promise<void> {
    if (!this.#isStopped) await this.#options.outbox.publishWhenIdle(this.#discoveryMessages());
  }

  *#discoveryMessages(): Generator<Message, void> {
    const { homeAssistant, devices } = this.#config;
    if (!homeAssistant.enabled) return;
    const discovery = new Discovery(homeAssistant.discoveryPrefix, this.#options.topics);
    for (const device of devices)
      for (const message of discovery.messagesOf(device)) yield { ...message, retain: true };
  }
}
