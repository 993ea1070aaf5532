import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import { repeatWithBackoff, STABLE_CONNECTION_MS, waitAtMost } from '../common/waiting.js';
import { formatBroker } from '../config/broker.js';
import type { MqttConfig } from '../config/config.js';
import { openConnection, type Connection } from './connect.js';
import { duplicateFilter } from './duplicates.js';
import type { Outbox } from './outbox.js';
import { Session, type Message } from './session.js';

/** This many short connections in a row suggest that another client has our client id. */
const SHORT_SESSIONS_FOR_CONFLICT = 3;
const STOP_FLUSH_MS = 1000;

export interface BrokerListener {
  readonly onSession: (session: Session) => Promise<void>;
  readonly onPublish: (message: Message) => void;
  readonly onMessage: (topic: string, payload: Buffer, isRetained: boolean, qos: number) => void;
}

export interface BrokerOptions {
  readonly config: MqttConfig;
  /** Gets `offline` as the last will, and on a clean stop. */
  readonly stateTopic: string;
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
  #session: Session | undefined;
  #hasClientIdConflict = false;
  #lastError: string | undefined;
  #shortSessions = 0;

  constructor(options: BrokerOptions) {
    this.#options = options;
    this.#name = `the broker at ${formatBroker(options.config.address)}`;
  }

  /** True once the broker has closed several connections in a row, as it does when two bridges share a client id. */
  get hasClientIdConflict(): boolean {
    return this.#hasClientIdConflict;
  }

  get session(): Session | undefined {
    return this.#session;
  }

  start(): void {
    void repeatWithBackoff(this.#connect.bind(this), this.#stopping.signal);
  }

  async stop(): Promise<void> {
    const { outbox, stateTopic } = this.#options;
    const session = this.#session;
    this.#stopping.abort();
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

  async #connect(): Promise<void> {
    const { config, stateTopic, outbox, log, listener } = this.#options;
    const { signal } = this.#stopping;
    let connection: Connection;
    try {
      connection = await openConnection(config, signal, {
        topic: stateTopic,
        payload: 'offline',
        qos: 1,
        retain: true,
      });
    } catch (error) {
      const problem = messageOf(error);
      if (problem !== this.#lastError && !signal.aborted)
        log.error(`cannot connect to ${this.#name}: ${problem}`);
      this.#lastError = problem;
      this.#shortSessions = 0;
      return;
    }

    const connectedAt = performance.now();
    const session = new Session(connection, log);
    const isLogMuted = (): boolean => this.#shortSessions >= SHORT_SESSIONS_FOR_CONFLICT || signal.aborted;
    if (!isLogMuted()) log.info(`connected to ${this.#name}`);
    this.#session = session;
    this.#lastError = undefined;
    session.listen((packet, payload) => {
      if (!this.#isDuplicate(packet, payload))
        listener.onMessage(packet.topic, payload, packet.retain, packet.qos);
    });
    const sessionHandled = listener.onSession(session);
    outbox.connect((message, onEnd) => {
      listener.onPublish(message);
      session.publish(message, onEnd);
    });

    const cause = await session.closed;
    this.#session = undefined;
    outbox.disconnect();
    await sessionHandled;
    // A connection that we dropped ourselves is no sign of another bridge.
    const wasStable = performance.now() - connectedAt >= STABLE_CONNECTION_MS;
    if (wasStable || session.hasStalled) this.#shortSessions = 0;
    if (isLogMuted()) return;
    this.#shortSessions++;
    if (this.#shortSessions < SHORT_SESSIONS_FOR_CONFLICT)
      log.warn(`lost ${this.#name}: ${cause}. Trying again`);
    else {
      this.#hasClientIdConflict = true;
      log.error(
        `${this.#name} keeps closing the connection, as it does when two bridges use one client id (${config.clientId}). ` +
          'Stop the other, or give each its own mqtt.base_topic',
      );
    }
  }
}
