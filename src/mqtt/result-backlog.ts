/** Some 130,000 results. */
const MAX_CHARACTERS = 24 * 1024 * 1024;
/** A device with fewer than this waiting is not the one that floods, and may pass the limit. */
const RESERVED_RESULTS_PER_DEVICE = 100;

export interface WaitingResult {
  readonly topic: string;
  /** JSON, and so one line. */
  readonly payload: string;
}

type TakenResult = WaitingResult & { readonly deviceId: string };

/** The results that wait for the broker: each device's in order, and the devices in turn. */
export class ResultBacklog {
  readonly #queues = new Map<string, string[]>();
  #characters = 0;

  /** False if there is no room. */
  add(deviceId: string, { topic, payload }: WaitingResult): boolean {
    const queue = this.#queues.get(deviceId) ?? [];
    // One flat string takes far less memory than an object with two concatenated ones.
    const packed = [topic, payload].join('\n');
    if (this.#characters + packed.length > MAX_CHARACTERS && queue.length >= RESERVED_RESULTS_PER_DEVICE)
      return false;
    this.#characters += packed.length;
    queue.push(packed);
    this.#queues.set(deviceId, queue);
    return true;
  }

  take(count: number): TakenResult[] {
    const taken: TakenResult[] = [];
    const share = Math.ceil(count / this.#queues.size);
    for (const [deviceId, queue] of this.#queues) {
      if (taken.length >= count) break;
      for (const packed of queue.splice(0, Math.min(share, count - taken.length))) {
        const cut = packed.lastIndexOf('\n');
        this.#characters -= packed.length;
        taken.push({ deviceId, topic: packed.slice(0, cut), payload: packed.slice(cut + 1) });
      }
      // To the back of the line, where this loop meets it again if there is room left.
      this.#queues.delete(deviceId);
      if (queue.length > 0) this.#queues.set(deviceId, queue);
    }
    return taken;
  }
}
