import type { Log } from '../common/log.js';
import { isRecord, parseJson } from '../common/text.js';
import type { Config } from '../config/config.js';
import { Discovery } from '../homeassistant/discovery/discovery.js';
import type { Outbox } from '../mqtt/outbox.js';
import type { Message, Session } from '../mqtt/session.js';
import type { Topics } from '../mqtt/topics.js';
import type { DeviceRegistry } from './device-registry.js';
import { retainedTopics } from './cleanup/stale-topics.js';
import { StaleTopicCleaner } from './cleanup/cleaner.js';

/** Each brings one message. */
const STATES_AT_ONCE = 128;
/** A saved state that has not come by now is unlikely to. Nagle's algorithm can hold it for 40 ms. */
const LIKELY_NONE_MS = 75;

export interface RetainedPublisherOptions {
  readonly topics: Topics;
  readonly registry: DeviceRegistry;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasSecondBridge: () => boolean;
}

/** All that the bridge keeps retained on the broker: reads it back, publishes it anew, and has what is stale cleared. */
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

  /** `online` waits for `subscribed`, so that whoever sees it can be heard. */
  async onSession(session: Session, subscribed: Promise<void>): Promise<void> {
    const connectedAt = performance.now();
    const reading = this.#restoreSavedStates(session);
    this.#announceDevices();
    await subscribed;
    if (session.isOpen) this.publishOnline();
    await reading;
    if (!session.isOpen || this.#isStopped) return;
    const announced = this.#publishDiscovery();
    await Promise.all([announced, this.#cleaner.clean(session, connectedAt, announced)]);
  }

  /** Clears what only the old configuration had, and announces the new one. With no session, the next does that. */
  async update(config: Config, session: Session | undefined): Promise<void> {
    const { topics, outbox, hasSecondBridge } = this.#options;
    const [before, now] = [retainedTopics(this.#config, topics), retainedTopics(config, topics)];
    this.#config = config;
    // Discovery that is under way is the old configuration's.
    void outbox.publishWhenIdle([]);
    if (!hasSecondBridge())
      for (const topic of before) if (!now.has(topic)) outbox.publishRetained(topic, '');
    if (!session) return;
    await this.#restoreSavedStates(session);
    await this.#publishDiscovery();
  }

  /** For a hub that has just started, and may have missed it all. */
  async announce(): Promise<void> {
    await this.#publishDiscovery();
    if (!this.#isStopped) this.#announceDevices();
    this.publishOnline();
  }

  publishOnline(): void {
    const { topics, outbox } = this.#options;
    if (!this.#isStopped) outbox.publishRetained(topics.bridgeState, 'online');
  }

  /** A device whose port stays open for another broker would not say so itself. */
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

  /** These go before our own `online`, or a hub would show the availability that an earlier run left there. */
  #announceDevices(): void {
    for (const device of this.#options.registry.devices) device.republish();
  }

  /** By exact topics, which nothing can crowd out, and which are all that RabbitMQ serves. */
  async #restoreSavedStates(session: Session): Promise<void> {
    const { topics, registry } = this.#options;
    const { awaitingSavedState } = registry;
    const filters = awaitingSavedState.map((id) => topics.forDevice(id, 'state'));
    const restore = (topic: string, payload: Buffer): void => {
      const id = topics.parseState(topic);
      const saved = id === undefined ? undefined : parseJson(payload.toString());
      if (id !== undefined && registry.restore(id, isRecord(saved) ? saved : undefined))
        this.#cleaner.noteEarlierRun();
    };
    const startBeforeSavedState = async (): Promise<void> => {
      await session.pause(LIKELY_NONE_MS);
      if (session.isOpen)
        for (const id of registry.awaitingSavedState) registry.get(id)?.startBeforeSavedState();
    };
    await session.readRetained(filters, STATES_AT_ONCE, restore, () => void startBeforeSavedState());
    // A read that was cut short does not show that nothing was saved.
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
