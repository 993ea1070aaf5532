import type { Log } from '../../common/log.js';
import { deferred } from '../../common/waiting.js';
import type { Config } from '../../config/config.js';
import { Discovery } from '../../homeassistant/discovery/discovery.js';
import { connectOnce } from '../../mqtt/connect.js';
import type { Outbox } from '../../mqtt/outbox.js';
import { Session } from '../../mqtt/session.js';
import type { Topics } from '../../mqtt/topics.js';
import { idsWithEntities, idsWithState, retainedTopics, staleEntities, stateTopics } from './stale-topics.js';

/** A bridge with our client id is back within its longest pause, 5 s, and would have thrown us off by now. */
const SECOND_BRIDGE_WAIT_MS = 7000;
/** How long one with its own client id gets to answer. */
const SECOND_BRIDGE_ANSWER_MS = 2000;

/** Waits until it is safe to remove anything, and returns those topics that may then go. */
type Confirm = (stale: readonly string[]) => Promise<readonly string[]>;

export interface CleanerOptions {
  /** The one in force. */
  readonly config: () => Config;
  readonly topics: Topics;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasSecondBridge: () => boolean;
  readonly publishOnline: () => void;
}

/** Once for each start, removes the devices and controls that are gone, unless they may be another bridge's. */
export class StaleTopicCleaner {
  readonly #options: CleanerOptions;
  readonly #stopping = new AbortController();
  #hasEarlierRun = false;
  #isDone = false;

  constructor(options: CleanerOptions) {
    this.#options = options;
  }

  noteEarlierRun(): void {
    this.#hasEarlierRun = true;
  }

  stop(): void {
    this.#stopping.abort();
  }

  /** `announced` ends with our own discovery, which would all come back to us if we read while it goes out. */
  async clean(session: Session, connectedAt: number, announced: Promise<void>): Promise<void> {
    if (this.#isDone) return;
    const { topics } = this.#options;
    const config = this.#options.config();
    const { enabled, discoveryPrefix } = config.homeAssistant;
    const discovery = new Discovery(discoveryPrefix, topics);
    const present = config.devices.map(({ id }) => id);
    let alone: Promise<boolean> | undefined;
    const confirm: Confirm = async (stale) => {
      if (stale.length === 0 || !(await (alone ??= this.#isOnlyBridge(session, connectedAt)))) return [];
      return this.#options.hasSecondBridge() ? [] : this.#stillStale(stale, config);
    };

    const withState = await idsWithState(session, topics);
    const known = new Set([...withState, ...(enabled ? await idsWithEntities(session, discovery) : [])]);
    for (const id of present) known.delete(id);
    const gone = [...known];
    const states = gone.flatMap((id) => stateTopics(id, topics));

    if (enabled) {
      await this.#remove([...(await staleEntities(session, discovery, gone, [])), ...states], confirm);
      await announced;
      await this.#remove(await staleEntities(session, discovery, present, config.devices), confirm);
    } else {
      if (this.#hasEarlierRun || gone.length > 0)
        await this.#withdrawDiscovery(discovery, [...gone, ...present], confirm);
      await this.#remove(states, confirm);
    }
    this.#isDone = session.isOpen;
  }

  async #isOnlyBridge(session: Session, connectedAt: number): Promise<boolean> {
    await session.pause(connectedAt + SECOND_BRIDGE_WAIT_MS - SECOND_BRIDGE_ANSWER_MS - performance.now());
    if (session.isOpen) this.#options.publishOnline();
    await session.pause(SECOND_BRIDGE_ANSWER_MS);
    return session.isOpen && !this.#stopping.signal.aborted;
  }

  /** A reload may have brought back what was found stale under an earlier configuration. */
  #stillStale(stale: readonly string[], foundUnder: Config): readonly string[] {
    const config = this.#options.config();
    if (config === foundUnder) return stale;
    const wanted = retainedTopics(config, this.#options.topics);
    return stale.filter((topic) => !wanted.has(topic));
  }

  async #remove(found: readonly string[], confirm: Confirm): Promise<void> {
    const stale = await confirm(found);
    if (stale.length === 0) return;
    for (const topic of stale) this.#options.outbox.publishRetained(topic, '');
    this.#options.log.info(`cleared ${stale.length} retained topics of devices and controls that are gone`);
  }

  /**
   * Discovery may have been on in an earlier run. Where it never was, the broker may hang up on anything
   * outside the base topic, so this has a connection of its own to lose.
   */
  async #withdrawDiscovery(discovery: Discovery, ids: readonly string[], confirm: Confirm): Promise<void> {
    const { log } = this.#options;
    const config = this.#options.config();
    const mqtt = { ...config.mqtt, clientId: `${config.mqtt.clientId}-tidy` };
    const client = await connectOnce(mqtt, this.#stopping.signal).catch(() => undefined);
    if (!client) return;
    const session = new Session(client, log.child({}, { level: 'silent' }));
    const stop = (): void => void session.end(false);
    this.#stopping.signal.addEventListener('abort', stop);

    const stale = await confirm(await staleEntities(session, discovery, ids, []));
    if (stale.length > 0) {
      for (const topic of stale) {
        const { promise, resolve } = deferred<boolean>();
        if (session.isOpen) session.publish({ topic, payload: '', retain: true }, resolve);
        await Promise.race([promise, session.closed]);
      }
      if (session.isOpen) log.info(`discovery is off, so its ${stale.length} entities were removed`);
    }
    await session.end(true);
  }
}
