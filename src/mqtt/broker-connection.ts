import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import { repeatWithBackoff, STABLE_CONNECTION_MS, waitAtMost } from '../common/waiting.js';
import { formatBroker } from '../config/broker.js';
import type { MqttConfig } from '../config/config.js';
import { openConnection, type Connection } from './connect.js';
import { duplicateFilter } from './duplicates.js';
import type { Outbox, Publish } from './outbox.js';
import { Refusals, type RefusalsOptions } from './refusals.js';
import { Session, type Message } from './session.js';

/** This many short connections in a row suggest that another client has our client id. */
const SHORT_SESSIONS_FOR_CONFLICT = 3;
/** The same, where a request was unanswered. It may be the cause, and that takes a few connections to find out. */
const BUSY_SHORT_SESSIONS_FOR_CONFLICT = 8;
const STOP_FLUSH_MS = 1000;

export interface BrokerListener {
  readonly onSession: (session: Session) => Promise<void>;
  readonly onPublish: (message: Message) => void;
  readonly onMessage: (topic: string, payload: Buffer, isRetained: boolean, qos: number) => void;
  /** It is time to subscribe and publish again, as the broker may now take what it refused. */
  readonly onRetry: (session: Session) => void;
  readonly onClientIdConflictEnd: () => void;
}

export interface BrokerOptions {
  readonly config: MqttConfig;
  /** Gets `offline` as the last will, and on a clean stop. */
  readonly stateTopic: string;
  readonly groupsOf: RefusalsOptions['groupsOf'];
  readonly outbox: Outbox;
  readonly log: Log;
  readonly listener: BrokerListener;
}

/** Connects to the broker, reconnects for ever, and logs each change once. */
export class BrokerConnection {
  readonly #options: BrokerOptions;
  readonly #name: string;
  readonly #stopping = new AbortController();
  readonly #isDuplicate = duplicateFilter();
  readonly #refusals: Refusals;
  #session: Session | undefined;
  #hasClientIdConflict = false;
  #lastError: string | undefined;
  #shortSessions = 0;

  constructor(options: BrokerOptions) {
    this.#options = options;
    this.#name = `the broker at ${formatBroker(options.config.address)}`;
    const onRetry = (): void => {
      if (this.#session) options.listener.onRetry(this.#session);
    };
    this.#refusals = new Refusals({ log: options.log, groupsOf: options.groupsOf, onRetry });
  }

  /** True while the broker closes one connection after another, as it does when two bridges share a client id. */
  get hasClientIdConflict(): boolean {
    return this.#hasClientIdConflict;
  }

  /** Why the connection cannot be made, or does not hold. */
  get problem(): string | undefined {
    return this.#hasClientIdConflict ? this.#explainConflict() : this.#lastError;
  }

  get session(): Session | undefined {
    return this.#session;
  }

  start(): void {
    void repeatWithBackoff(this.#connect.bind(this), this.#stopping.signal);
  }

  retryRefused(): void {
    this.#refusals.retryNow();
  }

  async stop(): Promise<void> {
    const { outbox, stateTopic } = this.#options;
    const session = this.#session;
    this.#stopping.abort();
    this.#refusals.stop();
    if (!session) return;
    let isFlushed = false;
    // Results first: a hub may stop listening once it has seen `offline`.
    const flush = async (): Promise<void> => {
      await outbox.flushed();
      outbox.publishRetained(stateTopic, 'offline');
      await outbox.flushed();
      isFlushed = true;
    };
    await waitAtMost(STOP_FLUSH_MS, flush());
    await session.end(isFlushed);
  }

  /** Once the cause of a hang-up is given up, there is no reason to wait before the next connection. */
  async #connect(): Promise<void> {
    const { signal } = this.#stopping;
    for (;;) {
      const connection = await this.#open();
      if (!connection) return;
      const session = new Session(connection, this.#options.log, this.#refusals);
      const cause = await this.#serve(session);
      if (signal.aborted) return;
      const isExplained = !session.hasStalled && this.#refusals.noteHangUp(session.unanswered);
      if (!isExplained) {
        this.#reportLoss(session, cause);
        return;
      }
      this.#shortSessions = 0;
    }
  }

  async #open(): Promise<Connection | undefined> {
    const { config, stateTopic, log } = this.#options;
    const { signal } = this.#stopping;
    try {
      const will = { topic: stateTopic, payload: 'offline', qos: 1, retain: true } as const;
      const connection = await openConnection(config, signal, will);
      this.#lastError = undefined;
      return connection;
    } catch (error) {
      const problem = messageOf(error);
      if (problem !== this.#lastError && !signal.aborted)
        log.error(`cannot connect to ${this.#name}: ${problem}`);
      this.#lastError = problem;
      this.#shortSessions = 0;
      return undefined;
    }
  }

  /** Resolves with the cause once the connection has closed. */
  async #serve(session: Session): Promise<string> {
    const { outbox, log, listener } = this.#options;
    if (!this.#isFlapping) log.info(`connected to ${this.#name}`);
    const stableTimer = setTimeout(this.#noteStable.bind(this), STABLE_CONNECTION_MS);
    this.#session = session;
    session.listen((packet, payload) => {
      if (!this.#isDuplicate(packet, payload))
        listener.onMessage(packet.topic, payload, packet.retain, packet.qos);
    });
    const sessionHandled = listener.onSession(session);
    const publish: Publish = (message, onEnd) => {
      listener.onPublish(message);
      session.publish(message, onEnd);
    };
    outbox.connect(publish, this.#refusals.retryLater.bind(this.#refusals));

    const cause = await session.closed;
    clearTimeout(stableTimer);
    this.#session = undefined;
    outbox.disconnect();
    await sessionHandled;
    return cause;
  }

  /** The log does not list each connection then. */
  get #isFlapping(): boolean {
    return this.#shortSessions >= SHORT_SESSIONS_FOR_CONFLICT;
  }

  #noteStable(): void {
    const { log, listener } = this.#options;
    if (this.#isFlapping) log.info(`connected to ${this.#name}, and the connection now holds`);
    this.#shortSessions = 0;
    if (!this.#hasClientIdConflict) return;
    this.#hasClientIdConflict = false;
    listener.onClientIdConflictEnd();
  }

  #reportLoss(session: Session, cause: string): void {
    const { log } = this.#options;
    // A connection that we dropped ourselves is no sign of another bridge.
    if (session.hasStalled) this.#shortSessions = 0;
    this.#shortSessions++;
    if (!this.#isFlapping) log.warn(`lost ${this.#name}: ${cause}. Trying again`);

    const isBusy = session.unanswered.length > 0;
    const limit = isBusy ? BUSY_SHORT_SESSIONS_FOR_CONFLICT : SHORT_SESSIONS_FOR_CONFLICT;
    if (this.#shortSessions < limit || this.#hasClientIdConflict) return;
    this.#hasClientIdConflict = true;
    log.error(this.#explainConflict());
  }

  #explainConflict(): string {
    const { clientId } = this.#options.config;
    return `${this.#name} keeps closing the connection, as it does when two bridges use one client id (${clientId}). Stop the other, or give each its own mqtt.base_topic`;
  }
}
