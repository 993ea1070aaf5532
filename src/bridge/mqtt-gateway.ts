import type { Log } from '../common/log.js';
import type { Config } from '../config/config.js';
import { BrokerConnection } from '../mqtt/broker-connection.js';
import { powerFeedbackHandler } from '../mqtt/power-feedback.js';
import type { Outbox } from '../mqtt/outbox.js';
import { Router } from '../mqtt/router.js';
import type { Message, Session } from '../mqtt/session.js';
import { Topics } from '../mqtt/topics.js';
import type { DeviceRegistry } from './device-registry.js';
import { RetainedPublisher } from './retained-publisher.js';
import { SecondBridgeDetector } from './cleanup/second-bridge.js';

type TopicHandler = (payload: Buffer, isRetained: boolean, qos: number) => void;

export interface GatewayOptions {
  readonly config: Config;
  readonly registry: DeviceRegistry;
  readonly outbox: Outbox;
  readonly log: Log;
}

/** The MQTT side of the bridge, for one broker and base topic. A change to the `mqtt` section needs a new gateway. */
export class MqttGateway {
  readonly topics: Topics;
  readonly #registry: DeviceRegistry;
  readonly #log: Log;
  /** Handlers for topics that others publish to: smart plugs, Home Assistant's status, and a second bridge. */
  readonly #topicHandlers = new Map<string, TopicHandler[]>();
  readonly #retainedPublisher: RetainedPublisher;
  readonly #secondBridge: SecondBridgeDetector;
  readonly #broker: BrokerConnection;
  #config: Config;

  constructor({ config, registry, outbox, log }: GatewayOptions) {
    const topics = new Topics(config.mqtt.baseTopic);
    this.topics = topics;
    this.#config = config;
    this.#registry = registry;
    this.#log = log;
    const hasSecondBridge = (): boolean => this.#secondBridge.isSeen || this.#broker.hasClientIdConflict;
    this.#retainedPublisher = new RetainedPublisher(config, {
      topics,
      registry,
      outbox,
      log,
      hasSecondBridge,
    });
    this.#secondBridge = new SecondBridgeDetector(
      topics.base,
      log,
      this.#retainedPublisher.publishOnline.bind(this.#retainedPublisher),
    );

    const router = new Router(topics, registry, outbox, log);
    const onMessage = (topic: string, payload: Buffer, isRetained: boolean, qos: number): void => {
      for (const handler of this.#topicHandlers.get(topic) ?? []) handler(payload, isRetained, qos);
      router.route(topic, payload, isRetained);
    };
    const onPublish = ({ topic, payload }: Message): void => {
      if (topic === topics.bridgeState && payload === 'online') this.#secondBridge.noteSent();
    };
    const listener = { onMessage, onPublish, onSession: this.#onSession.bind(this) };
    this.#broker = new BrokerConnection({
      config: config.mqtt,
      stateTopic: topics.bridgeState,
      outbox,
      log,
      listener,
    });
  }

  get isConnected(): boolean {
    return this.#broker.session !== undefined;
  }

  start(): void {
    this.#registerTopicHandlers();
    this.#broker.start();
  }

  /** Applies a configuration with the same broker. The registry must have applied it first. */
  update(config: Config): void {
    const { session } = this.#broker;
    const oldTopics = [...this.#topicHandlers.keys()];
    this.#config = config;
    this.#registerTopicHandlers();
    void session?.unsubscribe(oldTopics.filter((topic) => !this.#topicHandlers.has(topic)));
    // Subscribe to all again: a new device may use the same smart plug as another, and needs its retained message.
    void session?.subscribe([...this.#topicHandlers.keys()]);
    void this.#retainedPublisher.update(config, session);
  }

  /** Stops discovery, clean-up and our `online`. Results and states are still published. */
  stopAnnouncing(): void {
    this.#retainedPublisher.stop();
  }

  async stop(): Promise<void> {
    this.#retainedPublisher.publishDevicesOffline();
    await this.#broker.stop();
  }

  #registerTopicHandlers(): void {
    const { homeAssistant, devices } = this.#config;
    this.#topicHandlers.clear();
    this.#addTopicHandler(this.topics.bridgeState, (payload, isRetained, qos) => {
      if (!isRetained) this.#secondBridge.onBridgeState(payload.toString(), qos);
    });
    if (homeAssistant.enabled) {
      this.#addTopicHandler(homeAssistant.statusTopic, (payload, isRetained) => {
        if (!isRetained && payload.toString() === 'online') void this.#retainedPublisher.republishAll();
      });
    }
    for (const { id, powerFeedback } of devices) {
      const device = this.#registry.get(id);
      if (device && powerFeedback)
        this.#addTopicHandler(
          powerFeedback.topic,
          powerFeedbackHandler(powerFeedback, device, this.#log.child({ device: id })),
        );
    }
  }

  #addTopicHandler(topic: string, handler: TopicHandler): void {
    this.#topicHandlers.set(topic, [...(this.#topicHandlers.get(topic) ?? []), handler]);
  }

  async #onSession(session: Session): Promise<void> {
    this.#secondBridge.resetExpectedEchoes();
    const subscribed = session.subscribe([...this.#topicHandlers.keys(), ...this.topics.commandFilters]);
    await this.#retainedPublisher.onSession(session, subscribed);
  }
}
