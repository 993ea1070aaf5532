import type { Log } from '../common/log.js';
import { withoutControlCharacters } from '../common/text.js';

/** One hang-up may be chance, such as a restart of the broker. */
const HANG_UPS_TO_GIVE_UP = 2;
/** Trying each of a large site's discovery topics would take thousands of connections. */
const REFUSALS_TO_GIVE_UP_GROUP = 3;
/** A broker's size limit may refuse a payload this long, and still take shorter ones on the same topic. */
const LARGE_PAYLOAD = 512;
/** A retry may cost the connection, so the pause doubles while the broker goes on refusing. */
const FIRST_RETRY_MS = 10 * 60_000;
const LONGEST_RETRY_MS = 24 * 60 * 60_000;

export interface TopicUse {
  readonly action: 'publish to' | 'subscribe to' | 'unsubscribe from';
  readonly topic: string;
  readonly payloadLength?: number;
  /** Nothing depends on it, so it is given up at the first hang-up, with no warning. */
  readonly isOptional?: boolean;
}

export interface RefusalsOptions {
  readonly log: Log;
  /** Names the groups of topics that an access list is likely to treat like this one, smallest first. */
  readonly groupsOf: (topic: string) => readonly string[];
  /** Called when it is time to send again what was given up. */
  readonly onRetry: () => void;
}

/**
 * Finds out what makes a broker hang up. MQTT 3.1.1 has no way to refuse a publish, so some brokers close the
 * connection instead. Whatever is unanswered at a hang-up becomes a suspect, which the next connection sends alone.
 * A suspect that ends the connection twice is given up for a while.
 */
export class Refusals {
  readonly #options: RefusalsOptions;
  /** For each suspect, how many connections closed while it alone was unanswered. */
  readonly #suspects = new Map<string, number>();
  /** Topics and groups. */
  readonly #givenUp = new Set<string>();
  readonly #refusalsByGroup = new Map<string, number>();
  /** The broker took a topic of each of these groups, so they are never given up as a whole. */
  readonly #allowedGroups = new Set<string>();
  /** For each optional filter that ended a connection, when a new connection may try it again. */
  readonly #optionalRetryAt = new Map<string, number>();
  #retryMs = FIRST_RETRY_MS;
  #retriedAt = -Infinity;
  #retryTimer: NodeJS.Timeout | undefined;

  constructor(options: RefusalsOptions) {
    this.#options = options;
  }

  isSuspect(use: TopicUse): boolean {
    return this.#suspects.size > 0 && this.#suspects.has(keyOf(use));
  }

  isGivenUp(use: TopicUse): boolean {
    if (use.isOptional) return performance.now() < (this.#optionalRetryAt.get(use.topic) ?? 0);
    if (this.#givenUp.size === 0) return false;
    return [keyOf(use), ...this.#groupsOf(use)].some((key) => this.#givenUp.has(key));
  }

  noteAnswer(use: TopicUse): void {
    if (this.#suspects.size > 0) this.#suspects.delete(keyOf(use));
    for (const group of this.#groupsOf(use)) this.#allowedGroups.add(group);
  }

  /** Returns true if one of `unanswered` is now given up. */
  noteHangUp(unanswered: readonly TopicUse[]): boolean {
    const optional = unanswered.find(({ isOptional }) => isOptional);
    if (optional) {
      this.#optionalRetryAt.set(optional.topic, performance.now() + LONGEST_RETRY_MS);
      return true;
    }
    for (const use of unanswered) if (!this.isSuspect(use)) this.#suspects.set(keyOf(use), 0);
    const [only] = unanswered;
    if (!only || unanswered.length > 1) return false;

    const hangUps = (this.#suspects.get(keyOf(only)) ?? 0) + 1;
    this.#suspects.set(keyOf(only), hangUps);
    const isLikeAnother = this.#groupsOf(only).some(
      (group) => this.#refusalsByGroup.has(group) && !this.#allowedGroups.has(group),
    );
    if (hangUps < HANG_UPS_TO_GIVE_UP && !isLikeAnother) return false;
    this.#giveUp(only);
    return true;
  }

  /** Also for what the broker refused in another way, or never answered. */
  retryLater(): void {
    if (this.#retryTimer) return;
    const hasRetryFailed = performance.now() - this.#retriedAt < this.#retryMs;
    this.#retryMs = hasRetryFailed ? Math.min(this.#retryMs * 2, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
    this.#retryTimer = setTimeout(this.retryNow.bind(this), this.#retryMs).unref();
  }

  /** Does nothing unless a retry is waiting. */
  retryNow(): void {
    if (!this.#retryTimer) return;
    this.stop();
    this.#retriedAt = performance.now();
    this.#suspects.clear();
    for (const key of this.#givenUp) this.#suspects.set(key, HANG_UPS_TO_GIVE_UP - 1);
    this.#givenUp.clear();
    this.#refusalsByGroup.clear();
    this.#allowedGroups.clear();
    this.#options.onRetry();
  }

  stop(): void {
    clearTimeout(this.#retryTimer);
    this.#retryTimer = undefined;
  }

  #giveUp(use: TopicUse): void {
    this.#suspects.delete(keyOf(use));
    this.#givenUp.add(keyOf(use));
    this.#options.log.error(explainRefusal(use));
    this.retryLater();
    for (const group of this.#groupsOf(use)) {
      const refusals = (this.#refusalsByGroup.get(group) ?? 0) + 1;
      this.#refusalsByGroup.set(group, refusals);
      if (refusals < REFUSALS_TO_GIVE_UP_GROUP || this.#allowedGroups.has(group)) return;
      this.#givenUp.add(group);
      this.#options.log.error(
        `the broker has refused ${refusals} in a row, so for now the bridge does not ${withoutControlCharacters(group)}`,
      );
    }
  }

  #groupsOf({ action, topic }: TopicUse): string[] {
    return this.#options.groupsOf(topic).map((group) => `${action} ${group}`);
  }
}

function keyOf({ action, topic, payloadLength = 0 }: TopicUse): string {
  return `${payloadLength >= LARGE_PAYLOAD ? 'large' : 'small'} ${action} ${topic}`;
}

function explainRefusal({ action, topic, payloadLength = 0 }: TopicUse): string {
  const right = action === 'publish to' ? 'write' : 'read';
  const orSize = payloadLength >= LARGE_PAYLOAD ? ", or raise the broker's limit on a message's size" : '';
  return (
    `the broker closes the connection when the bridge tries to ${action} ${withoutControlCharacters(topic)}, ` +
    `so the bridge gives that up for now. Let this user ${right} that topic${orSize}. A reload tries it again`
  );
}
