import { ErrorGuard } from '../common/error-guard.js';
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
import { topicGroups } from './topic-groups.js';
import { SecondBridgeDetector } from './cleanup/second-bridge.js';

/** Devices wait this long for a broker and their saved state, and are then polled without it. */
const POLL_WITHOUT_BROKER_MS = 3000;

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
  #pollTimer: NodeJS.Timeout | undefined;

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
    const resumeCleanUp = (): void => void this.#retainedPublisher.resumeCleanUp(this.#broker.session);
    this.#secondBridge = new SecondBridgeDetector({
      baseTopic: topics.base,
      log,
      isConnected: () => this.isConnected,
      publishOnline: this.#retainedPublisher.publishOnline.bind(this.#retainedPublisher),
      onGone: resumeCleanUp,
    });

    const router = new Router(topics, registry, outbox, log);
    const guard = new ErrorGuard(log);
    const onMessage = (topic: string, payload: Buffer, isRetained: boolean, qos: number): void => {
      guard.run(() => {
        for (const handler of this.#topicHandlers.get(topic) ?? []) handler(payload, isRetained, qos);
        router.route(topic, payload, isRetained);
      });
    };
    const onPublish = ({ topic, payload }: Message): void => {
      if (topic === topics.bridgeState && payload === 'online') this.#secondBridge.noteSent();
    };
    const listener = {
      onMessage,
      onPublish,
      onSession: this.#onSession.bind(this),
      onRetry: (session: Session) => void this.#onRetry(session),
      onClientIdConflictEnd: resumeCleanUp,
    };
    this.#broker = new BrokerConnection({
      config: config.mqtt,
      stateTopic: topics.bridgeState,
      groupsOf: (topic) => topicGroups(topic, topics, this.#config.homeAssistant.discoveryPrefix, registry),
      outbox,
      log,
      listener,
    });
  }

  get isConnected(): boolean {
    return this.#broker.session !== undefined;
  }

  get brokerProblem(): string | undefined {
    return this.#broker.problem;
  }

  start(): void {
    this.#registerTopicHandlers();
    this.#broker.start();
    this.#pollSoon();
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
    if (this.#hasControlNamedSet) void session?.unsubscribe([this.topics.misorderedCommandFilter]);
    void this.#retainedPublisher.update(config, session);
    this.#broker.retryRefused();
    this.#pollSoon();
  }

  /** Stops discovery, clean-up and our `online`. Results and states are still published. */
  stopAnnouncing(): void {
    this.#retainedPublisher.stop();
    this.#secondBridge.stop();
    clearTimeout(this.#pollTimer);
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

  #pollSoon(): void {
    clearTimeout(this.#pollTimer);
    this.#pollTimer = setTimeout(() => {
      for (const device of this.#registry.devices) device.pollBeforeSavedState();
    }, POLL_WITHOUT_BROKER_MS);
  }

  /** Its commands would match `<id>/+/set` too, and some brokers would then deliver each one twice. */
  get #hasControlNamedSet(): boolean {
    return this.#config.devices.some(({ profile }) => profile.controls.some(({ name }) => name === 'set'));
  }

  #subscribe(session: Session): Promise<void> {
    return session.subscribe([...this.#topicHandlers.keys(), ...this.topics.commandFilters]);
  }

  async #onSession(session: Session): Promise<void> {
    this.#secondBridge.resetExpectedEchoes();
    // This goes first, so that a broker that hangs up on it does so before the bridge is `online`.
    if (!this.#hasControlNamedSet) void session.subscribeIfAllowed(this.topics.misorderedCommandFilter);
    await this.#retainedPublisher.onSession(session, this.#subscribe(session));
  }

  async #onRetry(session: Session): Promise<void> {
    await this.#subscribe(session);
    await this.#retainedPublisher.republishAll();
  }
}
