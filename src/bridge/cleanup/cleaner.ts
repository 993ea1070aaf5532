import type { Log } from '../../common/log.js';
import { deferred } from '../../common/waiting.js';
import type { Config } from '../../config/config.js';
import { Discovery } from '../../homeassistant/discovery/discovery.js';
import { openConnection } from '../../mqtt/connect.js';
import type { Outbox } from '../../mqtt/outbox.js';
import { Refusals } from '../../mqtt/refusals.js';
import { Session } from '../../mqtt/session.js';
import type { Topics } from '../../mqtt/topics.js';
import { idsWithEntities, idsWithState, retainedTopics, staleEntities, stateTopics } from './stale-topics.js';

/** A second bridge with our client id reconnects within 5 s, so by this time it would have disconnected us. */
const SECOND_BRIDGE_WAIT_MS = 7000;
/** How long a second bridge with its own client id gets to answer our `online`. */
const SECOND_BRIDGE_ANSWER_MS = 2000;

/** Waits until a second bridge is ruled out, and returns the topics that are then safe to remove. */
type ConfirmStale = (stale: readonly string[]) => Promise<readonly string[]>;

export interface CleanerOptions {
  /** Returns the current configuration, which a reload can change. */
  readonly config: () => Config;
  readonly topics: Topics;
  readonly outbox: Outbox;
  readonly log: Log;
  readonly hasSecondBridge: () => boolean;
  readonly publishOnline: () => void;
}

/** Once per start, clears the topics of removed devices and controls, unless they may be another bridge's. */
export class StaleTopicCleaner {
  readonly #options: CleanerOptions;
  readonly #stopping = new AbortController();
  #hasEarlierRun = false;
  #isDone = false;
  /** Topics that a reload removed, and that wait until a second bridge has gone. */
  readonly #removedByReload = new Set<string>();

  constructor(options: CleanerOptions) {
    this.#options = options;
  }

  noteEarlierRun(): void {
    this.#hasEarlierRun = true;
  }

  stop(): void {
    this.#stopping.abort();
  }

  /** Clears the topics that only the old configuration had. */
  removeAfterReload(oldConfig: Config): void {
    const { config, topics } = this.#options;
    for (const topic of retainedTopics(oldConfig, topics)) this.#removedByReload.add(topic);
    for (const topic of retainedTopics(config(), topics)) this.#removedByReload.delete(topic);
    this.finishReloadRemoval();
  }

  finishReloadRemoval(): void {
    const { outbox, hasSecondBridge } = this.#options;
    if (hasSecondBridge()) return;
    for (const topic of this.#removedByReload) outbox.publishRetained(topic, '');
    this.#removedByReload.clear();
  }

  /** `announced` resolves once our discovery is published. Subscribing to it earlier would echo it all back to us. */
  async clean(session: Session, connectedAt: number, announced: Promise<void>): Promise<void> {
    if (this.#isDone) return;
    const { topics } = this.#options;
    const config = this.#options.config();
    const { enabled, discoveryPrefix } = config.homeAssistant;
    const discovery = new Discovery(discoveryPrefix, topics);
    const configuredIds = config.devices.map(({ id }) => id);
    let onlyBridgeCheck: Promise<boolean> | undefined;
    let isPostponed = false;
    const confirm: ConfirmStale = async (stale) => {
      if (stale.length === 0) return [];
      onlyBridgeCheck ??= this.#isOnlyBridge(session, connectedAt);
      if (!(await onlyBridgeCheck)) return [];
      isPostponed ||= this.#options.hasSecondBridge();
      return isPostponed ? [] : this.#stillStale(stale, config);
    };

    const withState = await idsWithState(session, topics);
    const withEntities = enabled ? await idsWithEntities(session, discovery) : [];
    const foundIds = new Set([...withState, ...withEntities]);
    for (const id of configuredIds) foundIds.delete(id);
    const removedIds = [...foundIds];
    const staleStateTopics = removedIds.flatMap((id) => stateTopics(id, topics));

    if (enabled) {
      const entitiesOfRemovedDevices = await staleEntities(session, discovery, removedIds, []);
      await this.#remove([...entitiesOfRemovedDevices, ...staleStateTopics], confirm);
      await announced;
      const entitiesOfRemovedControls = await staleEntities(
        session,
        discovery,
        configuredIds,
        config.devices,
      );
      await this.#remove(entitiesOfRemovedControls, confirm);
    } else {
      if (this.#hasEarlierRun || removedIds.length > 0)
        await this.#withdrawDiscovery(discovery, [...removedIds, ...configuredIds], confirm);
      await this.#remove(staleStateTopics, confirm);
    }
    this.#isDone = session.isOpen && !isPostponed;
  }

  async #isOnlyBridge(session: Session, connectedAt: number): Promise<boolean> {
    await session.sleep(connectedAt + SECOND_BRIDGE_WAIT_MS - SECOND_BRIDGE_ANSWER_MS - performance.now());
    if (session.isOpen) this.#options.publishOnline();
    await session.sleep(SECOND_BRIDGE_ANSWER_MS);
    return session.isOpen && !this.#stopping.signal.aborted;
  }

  /** A reload may have brought back a topic since it was found to be stale. */
  #stillStale(stale: readonly string[], configWhenFound: Config): readonly string[] {
    const config = this.#options.config();
    if (config === configWhenFound) return stale;
    const wanted = retainedTopics(config, this.#options.topics);
    return stale.filter((topic) => !wanted.has(topic));
  }

  async #remove(found: readonly string[], confirm: ConfirmStale): Promise<void> {
    const stale = await confirm(found);
    if (stale.length === 0) return;
    for (const topic of stale) this.#options.outbox.publishRetained(topic, '');
    this.#options.log.info(`cleared ${stale.length} retained topics of devices and controls that are gone`);
  }

  /**
   * Removes the entities of an earlier run that had discovery on. This uses a second connection, because a broker
   * may disconnect a client that uses topics outside its base topic.
   */
  async #withdrawDiscovery(
    discovery: Discovery,
    ids: readonly string[],
    confirm: ConfirmStale,
  ): Promise<void> {
    const { log } = this.#options;
    const config = this.#options.config();
    const mqtt = { ...config.mqtt, clientId: `${config.mqtt.clientId}-tidy` };
    const connection = await openConnection(mqtt, this.#stopping.signal).catch(() => undefined);
    if (!connection) return;
    const silentLog = log.child({}, { level: 'silent' });
    const refusals = new Refusals({ log: silentLog, groupsOf: () => [], onRetry: () => undefined });
    const session = new Session(connection, silentLog, refusals);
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
    this.#stopping.signal.removeEventListener('abort', stop);
  }
}
