import type { Log } from '../common/log.js';
import type { Config, DeviceConfig } from '../config/config.js';
import { groupByLine } from '../config/lines.js';
import { Device } from '../device/device.js';
import type { Line } from '../line/line.js';
import { Broker } from '../mqtt/broker.js';
import { followFeedback } from '../mqtt/feedback.js';
import { Outbox } from '../mqtt/outbox.js';
import { Router } from '../mqtt/router.js';
import type { Message, Session } from '../mqtt/session.js';
import { Topics } from '../mqtt/topics.js';
import { createLine } from './lines.js';
import { Presence } from './presence.js';
import { Rivals } from './rivals.js';

type Follower = (payload: Buffer, isRetained: boolean, qos: number) => void;

/** Builds the parts from a configuration, and starts and stops them. */
export class Bridge {
  readonly #topics: Topics;
  readonly #outbox: Outbox;
  readonly #lines: Line[] = [];
  readonly #devices = new Map<string, Device>();
  /** Topics that others write: smart plugs, Home Assistant's status, and a second bridge's. */
  readonly #followers = new Map<string, Follower[]>();
  readonly #presence: Presence;
  readonly #rivals: Rivals;
  readonly #broker: Broker;

  constructor(config: Config, log: Log) {
    const topics = (this.#topics = new Topics(config.mqtt.baseTopic));
    const outbox = (this.#outbox = new Outbox(log, (id) => topics.of(id, 'state')));
    for (const devices of groupByLine(config.devices)) {
      const line = createLine(devices[0], log);
      this.#lines.push(line);
      for (const device of devices) this.#addDevice(device, line, log.child({ device: device.id }));
    }

    const hasRival = (): boolean => this.#rivals.isSeen || this.#broker.hasClashed;
    this.#presence = new Presence({ config, topics, devices: this.#devices, outbox, log, hasRival });
    this.#rivals = new Rivals(topics.base, log, this.#presence.sayOnline.bind(this.#presence));
    this.#follow(topics.bridgeState, (payload, isRetained, qos) => {
      if (!isRetained) this.#rivals.hear(payload.toString(), qos);
    });
    if (config.homeAssistant.enabled) {
      this.#follow(config.homeAssistant.statusTopic, (payload, isRetained) => {
        if (!isRetained && payload.toString() === 'online') void this.#presence.announce();
      });
    }

    const router = new Router(topics, this.#devices, outbox, log);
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

  /** Returns at once: ports and the broker may come later. */
  start(): void {
    for (const line of this.#lines) line.start();
    this.#broker.start();
  }

  /** Takes under five seconds, whatever the sets and the broker do. */
  async stop(): Promise<void> {
    this.#presence.stop();
    for (const device of this.#devices.values()) device.stop();
    await Promise.all(this.#lines.map((line) => line.stop()));
    await this.#broker.stop();
  }

  #addDevice({ id, profile, setId, powerFeedback }: DeviceConfig, line: Line, log: Log): void {
    const [stateTopic, availabilityTopic] = [
      this.#topics.of(id, 'state'),
      this.#topics.of(id, 'availability'),
    ];
    const device = new Device({
      profile,
      setId,
      powerFeedback,
      line,
      log,
      listener: {
        onState: (state) => {
          this.#outbox.publishRetained(stateTopic, JSON.stringify(state));
        },
        onAvailability: (isOnline) => {
          this.#outbox.publishRetained(availabilityTopic, isOnline ? 'online' : 'offline');
        },
      },
    });
    this.#devices.set(id, device);
    if (powerFeedback) this.#follow(powerFeedback.topic, followFeedback(powerFeedback, device, log));
  }

  #follow(topic: string, follower: Follower): void {
    this.#followers.set(topic, [...(this.#followers.get(topic) ?? []), follower]);
  }

  async #greet(session: Session): Promise<void> {
    this.#rivals.noteConnected();
    const subscribed = session.subscribe([...this.#followers.keys(), ...this.#topics.commandFilters]);
    await this.#presence.onSession(session, subscribed);
  }
}
