/** Some 130,000 results. */
const MAX_CHARACTERS = 24 * 1024 * 1024;
/** Each device may queue this many results even past the limit, so that one device's flood cannot lose another's. */
const RESERVED_RESULTS_PER_DEVICE = 100;

export interface WaitingResult {
  readonly topic: string;
  /** JSON, so it contains no newline. */
  readonly payload: string;
}

type TakenResult = WaitingResult & { readonly deviceId: string };

/** The results that wait for the broker. Each device's stay in order, and the devices are served in rotation. */
export class ResultBacklog {
  readonly #queues = new Map<string, string[]>();
  #characters = 0;

  /** False if there is no room. */
  add(deviceId: string, { topic, payload }: WaitingResult): boolean {
    const queue = this.#queues.get(deviceId) ?? [];
    // One flat string takes far less memory than an object with two concatenated ones.
    const packed = [topic, payload].join('\n');
    const isFull = this.#characters + packed.length > MAX_CHARACTERS;
    if (isFull && queue.length >= RESERVED_RESULTS_PER_DEVICE) return false;
    this.#characters += packed.length;
    queue.push(packed);
    this.#queues.set(deviceId, queue);
    return true;
  }

  take(count: number): TakenResult[] {
    const taken: TakenResult[] = [];
    const perDevice = Math.ceil(count / this.#queues.size);
    for (const [deviceId, queue] of this.#queues) {
      if (taken.length >= count) break;
      for (const packed of queue.splice(0, Math.min(perDevice, count - taken.length))) {
        const newlineAt = packed.lastIndexOf('\n');
        this.#characters -= packed.length;
        taken.push({ deviceId, topic: packed.slice(0, newlineAt), payload: packed.slice(newlineAt + 1) });
      }
      // Move the device to the end of the map. This loop reaches it again if there is room left.
      this.#queues.delete(deviceId);
      if (queue.length > 0) this.#queues.set(deviceId, queue);
    }
    return taken;
  }
}
