import type { Log } from '../common/log.js';
import type { Config } from '../config/config.js';
import { Broker } from '../mqtt/broker.js';
import { followFeedback } from '../mqtt/feedback.js';
import type { Outbox } from '../mqtt/outbox.js';
import { Router } from '../mqtt/router.js';
import type { Message, Session } from '../mqtt/session.js';
import { Topics } from '../mqtt/topics.js';
import type { Fleet } from './fleet.js';
import { Presence } from './presence.js';
import { Rivals } from './rivals.js';

type Follower = (payload: Buffer, isRetained: boolean, qos: number) => void;

export interface UplinkOptions {
  readonly config: Config;
  readonly fleet: Fleet;
  readonly outbox: Outbox;
  readonly log: Log;
}

/** The bridge as one broker knows it, under one base topic. A change to the section `mqtt` takes a new one. */
export class Uplink {
  readonly topics: Topics;
  readonly #fleet: Fleet;
  readonly #log: Log;
  /** Topics that others write: smart plugs, Home Assistant's status, and a second bridge's. */
  readonly #followers = new Map<string, Follower[]>();
  readonly #presence: Presence;
  readonly #rivals: Rivals;
  readonly #broker: Broker;
  #config: Config;

  constructor({ config, fleet, outbox, log }: UplinkOptions) {
    const topics = (this.topics = new Topics(config.mqtt.baseTopic));
    this.#config = config;
    this.#fleet = fleet;
    this.#log = log;
    const hasRival = (): boolean => this.#rivals.isSeen || this.#broker.hasClashed;
    this.#presence = new Presence(config, { topics, fleet, outbox, log, hasRival });
    this.#rivals = new Rivals(topics.base, log, this.#presence.sayOnline.bind(this.#presence));

    const router = new Router(topics, fleet, outbox, log);
    const onMessage = (topic: string, payload: Buffer, isRetained: boolean, qos: number): void => {
      for (const follower of this.#followers.get(topic) ?? []) follower(payload, isRetained, qos);
      router.route(topic, payload, isRetained);
    };
    const onPublish = ({ topic, payload }: Message): void => {
      if (topic === topics.bridgeState && payload === 'online') this.#rivals.noteSent();
    };
    const listener = { onMessage, onPublish, onSession: this.#greet.bind(this) };
    this.#broker = new Broker({ config: config.mqtt, stateTopic: topics.bridgeState, outbox, log, listener });
  }

  get isConnected(): boolean {
    return this.#broker.session !== undefined;
  }

  start(): void {
    this.#chooseFollowers();
    this.#broker.start();
  }

  /** For a configuration with the same broker, which the fleet has taken on. */
  update(config: Config): void {
    const { session } = this.#broker;
    const before = [...this.#followers.keys()];
    this.#config = config;
    this.#chooseFollowers();
    void session?.unsubscribe(before.filter((topic) => !this.#followers.has(topic)));
    // All of them, as a device may have joined a plug that another follows, and needs its stored word.
    void session?.subscribe([...this.#followers.keys()]);
    void this.#presence.update(config, session);
  }

  /** Ends announcing and tidying, while results and states still go out. */
  fallSilent(): void {
    this.#presence.stop();
  }

  async stop(): Promise<void> {
    this.#presence.sayDevicesOffline();
    await this.#broker.stop();
  }

  #chooseFollowers(): void {
    const { homeAssistant, devices } = this.#config;
    this.#followers.clear();
    this.#follow(this.topics.bridgeState, (payload, isRetained, qos) => {
      if (!isRetained) this.#rivals.hear(payload.toString(), qos);
    });
    if (homeAssistant.enabled) {
      this.#follow(homeAssistant.statusTopic, (payload, isRetained) => {
        if (!isRetained && payload.toString() === 'online') void this.#presence.announce();
      });
    }
    for (const { id, powerFeedback } of devices) {
      const device = this.#fleet.get(id);
      if (device && powerFeedback)
        this.#follow(
          powerFeedback.topic,
          followFeedback(powerFeedback, device, this.#log.child({ device: id })),
        );
    }
  }

  #follow(topic: string, follower: Follower): void {
    this.#followers.set(topic, [...(this.#followers.get(topic) ?? []), follower]);
  }

  async #greet(session: Session): Promise<void> {
    this.#rivals.noteConnected();
    const subscribed = session.subscribe([...this.#followers.keys(), ...this.topics.commandFilters]);
    await this.#presence.onSession(session, subscribed);
  }
}
