import type { Log } from '../common/log.js';
import { isRecord, parseJson } from '../common/text.js';
import type { Config } from '../config/config.js';
import { Discovery } from '../homeassistant/discovery/discovery.js';
import type { Outbox } from '../mqtt/outbox.js';
import type { Message, Session } from '../mqtt/session.js';
import type { Topics } from '../mqtt/topics.js';
import type { Fleet } from './fleet.js';
import { retainedTopics } from './leftovers.js';
import { Tidier } from './tidier.js';

/** Each brings one message. */
const STATES_AT_ONCE = 128;
/** A saved state that has not come by now is unlikely to. Nagle's algorithm can hold it for 40 ms. */
const LIKELY_NONE_MS = 75;

export interface PresenceOptions {
  readonly topics: Topics;
  readonly fleet: Fleet;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasRival: () => boolean;
}

/** All that the bridge keeps retained on the broker: reads it back, publishes it anew, and has what is stale cleared. */
export class Presence {
  readonly #options: PresenceOptions;
  readonly #tidier: Tidier;
  #config: Config;
  #isStopped = false;

  constructor(config: Config, options: PresenceOptions) {
    this.#config = config;
    this.#options = options;
    this.#tidier = new Tidier({
      ...options,
      config: () => this.#config,
      sayOnline: this.sayOnline.bind(this),
    });
  }

  /** `online` waits for `subscribed`, so that whoever sees it can be heard. */
  async onSession(session: Session, subscribed: Promise<void>): Promise<void> {
    const connectedAt = performance.now();
    const reading = this.#readStates(session);
    this.#announceDevices();
    await subscribed;
    if (session.isOpen) this.sayOnline();
    await reading;
    if (!session.isOpen || this.#isStopped) return;
    const announced = this.#publishDiscovery();
    await Promise.all([announced, this.#tidier.tidy(session, connectedAt, announced)]);
  }

  /** Clears what only the old configuration had, and announces the new one. With no session, the next does that. */
  async update(config: Config, session: Session | undefined): Promise<void> {
    const { topics, outbox, hasRival } = this.#options;
    const [before, now] = [retainedTopics(this.#config, topics), retainedTopics(config, topics)];
    this.#config = config;
    // Discovery that is under way is the old configuration's.
    void outbox.feed([]);
    if (!hasRival()) for (const topic of before) if (!now.has(topic)) outbox.publishRetained(topic, '');
    if (!session) return;
    await this.#readStates(session);
    await this.#publishDiscovery();
  }

  /** For a hub that has just started, and may have missed it all. */
  async announce(): Promise<void> {
    await this.#publishDiscovery();
    if (!this.#isStopped) this.#announceDevices();
    this.sayOnline();
  }

  sayOnline(): void {
    const { topics, outbox } = this.#options;
    if (!this.#isStopped) outbox.publishRetained(topics.bridgeState, 'online');
  }

  /** A device whose port stays open for another broker would not say so itself. */
  sayDevicesOffline(): void {
    const { topics, fleet, outbox } = this.#options;
    for (const id of fleet.ids)
      if (fleet.get(id)?.isOnline) outbox.publishRetained(topics.of(id, 'availability'), 'offline');
  }

  stop(): void {
    this.#isStopped = true;
    this.#tidier.stop();
    void this.#options.outbox.feed([]);
  }

  /** These go before our own `online`, or a hub would show the availability that an earlier run left there. */
  #announceDevices(): void {
    for (const device of this.#options.fleet.devices) device.announce();
  }

  /** By exact topics, which nothing can crowd out, and which are all that RabbitMQ serves. */
  async #readStates(session: Session): Promise<void> {
    const { topics, fleet } = this.#options;
    const { unread } = fleet;
    const filters = unread.map((id) => topics.of(id, 'state'));
    const restore = (topic: string, payload: Buffer): void => {
      const id = topics.parseState(topic);
      const saved = id === undefined ? undefined : parseJson(payload.toString());
      if (id !== undefined && fleet.restore(id, isRecord(saved) ? saved : undefined))
        this.#tidier.noteEarlierRun();
    };
    const runEarly = async (): Promise<void> => {
      await session.rest(LIKELY_NONE_MS);
      if (session.isOpen) for (const id of fleet.unread) fleet.get(id)?.runEarly();
    };
    await session.readRetained(filters, STATES_AT_ONCE, restore, () => void runEarly());
    // A read that was cut short does not show that nothing was saved.
    if (session.isOpen && !this.#isStopped) for (const id of unread) fleet.restore(id);
  }

  async #publishDiscovery(): Promise<void> {
    if (!this.#isStopped) await this.#options.outbox.feed(this.#configs());
  }

  *#configs(): Generator<Message, void> {
    const { homeAssistant, devices } = this.#config;
    if (!homeAssistant.enabled) return;
    const discovery = new Discovery(homeAssistant.discoveryPrefix, this.#options.topics);
    for (const device of devices)
      for (const message of discovery.messagesOf(device)) yield { ...message, retain: true };
  }
}
