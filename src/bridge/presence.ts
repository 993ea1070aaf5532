import type { Log } from '../common/log.js';
import { isRecord, parseJson } from '../common/text.js';
import type { Config } from '../config/config.js';
import type { Device } from '../device/device.js';
import { Discovery } from '../homeassistant/discovery.js';
import type { Outbox } from '../mqtt/outbox.js';
import type { Message, Session } from '../mqtt/session.js';
import type { Topics } from '../mqtt/topics.js';
import { Tidier } from './tidier.js';

/** Each brings one message. */
const STATES_AT_ONCE = 128;

export interface PresenceOptions {
  readonly config: Config;
  readonly topics: Topics;
  readonly devices: ReadonlyMap<string, Device>;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasRival: () => boolean;
}

/** All that the bridge keeps retained on the broker: reads it back, publishes it anew, and has what is stale cleared. */
export class Presence {
  readonly #options: PresenceOptions;
  readonly #discovery: Discovery;
  readonly #tidier: Tidier;
  /** The devices that wait for their saved state. */
  readonly #unread: Map<string, Device>;
  #isStopped = false;

  constructor(options: PresenceOptions) {
    this.#options = options;
    this.#discovery = new Discovery(options.config.homeAssistant.discoveryPrefix, options.topics);
    this.#tidier = new Tidier({
      ...options,
      discovery: this.#discovery,
      sayOnline: this.sayOnline.bind(this),
    });
    this.#unread = new Map(options.devices);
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

  stop(): void {
    this.#isStopped = true;
    this.#tidier.stop();
    void this.#options.outbox.feed([]);
  }

  /** These go before our own `online`, or a hub would show the availability that an earlier run left there. */
  #announceDevices(): void {
    for (const device of this.#options.devices.values()) device.announce();
  }

  /** By exact topics, which nothing can crowd out, and which are all that RabbitMQ serves. */
  async #readStates(session: Session): Promise<void> {
    const { topics } = this.#options;
    const start = (id: string, saved: unknown): void => {
      this.#unread.get(id)?.start(isRecord(saved) ? saved : undefined);
      this.#unread.delete(id);
    };
    const filters = [...this.#unread.keys()].map((id) => topics.of(id, 'state'));
    await session.readRetained(filters, STATES_AT_ONCE, (topic, payload) => {
      const id = topics.parseState(topic);
      if (id === undefined || !this.#unread.has(id)) return;
      this.#tidier.noteEarlierRun();
      start(id, parseJson(payload.toString()));
    });
    // A read that was cut short does not show that nothing was saved.
    if (session.isOpen && !this.#isStopped) for (const id of this.#unread.keys()) start(id, undefined);
  }

  async #publishDiscovery(): Promise<void> {
    const { config, outbox } = this.#options;
    if (config.homeAssistant.enabled && !this.#isStopped) await outbox.feed(this.#configs());
  }

  *#configs(): Generator<Message, void> {
    for (const device of this.#options.config.devices)
      for (const message of this.#discovery.messagesOf(device)) yield { ...message, retain: true };
  }
}
