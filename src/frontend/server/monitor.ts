import { randomUUID } from 'node:crypto';
import { NO_BYTES, toHex } from '../../common/bytes.js';
import { UserError } from '../../common/user-error.js';
import type { ExchangeOutcome, LineClient, LineRequest } from '../../line/exchange.js';
import type { SerialLine } from '../../line/line.js';
import type { Frame, Traffic } from '../api.js';
import { describeChanges, describeReply, describeRequest } from './frame-meanings.js';
import type { ConfiguredDevice } from './running.js';

const MAX_FRAMES = 500;
const MAX_FRAME_BYTES = 256;
const MAX_WATCHED_PORTS = 16;
/** A port is no longer recorded once no page has asked for this long. */
const WATCH_MS = 60_000;
/** Unsolicited bytes are one frame until the port has been quiet for this long. */
const END_OF_FRAME_MS = 30;

/** Records the traffic of the ports that a page is showing. Pages fetch it, so a slow one holds nothing up. */
export class SerialMonitor {
  readonly #recorders = new Map<SerialLine, { recorder: Recorder; timer: NodeJS.Timeout }>();

  /** `devices` are all those on the serial line. */
  trafficOf(line: SerialLine, devices: readonly ConfiguredDevice[], cursor: string): Traffic {
    let entry = this.#recorders.get(line);
    if (!entry && this.#recorders.size >= MAX_WATCHED_PORTS)
      throw new UserError(`${MAX_WATCHED_PORTS} ports are being watched already. Try again in a minute`);
    entry ??= {
      recorder: new Recorder(line),
      timer: setTimeout(this.#stop.bind(this), WATCH_MS, line).unref(),
    };
    this.#recorders.set(line, entry);
    entry.timer.refresh();
    entry.recorder.devices = devices;
    return entry.recorder.after(cursor);
  }

  #stop(line: SerialLine): void {
    line.trafficListener = undefined;
    this.#recorders.delete(line);
  }
}

/** The last frames of one serial line. */
class Recorder {
  devices: readonly ConfiguredDevice[] = [];
  /** Part of each cursor, so that a cursor from before a restart is not taken for a current one. */
  readonly #id = randomUUID();
  readonly #frames: Frame[] = [];
  #lastFrameId = 0;
  #unsolicited: { bytes: Buffer; timer: NodeJS.Timeout; describe: () => string } | undefined;

  constructor(line: SerialLine) {
    line.trafficListener = {
      onSent: this.#onSent.bind(this),
      onExchangeEnd: this.#onExchangeEnd.bind(this),
      onUnsolicited: this.#onUnsolicited.bind(this),
    };
  }

  after(cursor: string): Traffic {
    const [recorderId, frameId] = cursor.split(':');
    const lastSeen = recorderId === this.#id ? Number(frameId) : 0;
    return {
      frames: this.#frames.filter(({ id }) => id > lastSeen),
      cursor: `${this.#id}:${this.#lastFrameId}`,
    };
  }

  #onSent(client: LineClient, request: LineRequest, isPoll: boolean): void {
    this.#endUnsolicited();
    const meaning = `${this.#prefixFor(client)}${describeRequest(request)}`;
    this.#add(request.bytes, { direction: 'sent', meaning, isPoll, isFailure: false });
  }

  #onExchangeEnd(
    client: LineClient,
    request: LineRequest,
    isPoll: boolean,
    received: Buffer,
    outcome: ExchangeOutcome,
  ): void {
    const state = this.devices.find(({ device }) => device === client)?.device.state;
    const reply = describeReply(request, outcome, state);
    if (!reply) return;
    const meaning = `${this.#prefixFor(client)}${reply.meaning}`;
    this.#add(received, { direction: 'received', meaning, isPoll, isFailure: reply.isFailure });
  }

  /** Called before the devices get the bytes, so their state shows afterwards what the bytes meant. */
  #onUnsolicited(chunk: Buffer): void {
    if (!this.#unsolicited) {
      const before = this.devices.map(({ device }) => ({ device, state: device.state }));
      const describe = (): string =>
        before
          .flatMap(({ device, state }) =>
            describeChanges(device.profile, state, device.state).map(
              (text) => this.#prefixFor(device) + text,
            ),
          )
          .join(', ');
      const timer = setTimeout(this.#endUnsolicited.bind(this), END_OF_FRAME_MS);
      this.#unsolicited = { bytes: NO_BYTES, timer, describe };
    }
    this.#unsolicited.bytes = Buffer.concat([this.#unsolicited.bytes, chunk]);
    this.#unsolicited.timer.refresh();
    if (this.#unsolicited.bytes.length >= MAX_FRAME_BYTES) setImmediate(this.#endUnsolicited.bind(this));
  }

  #endUnsolicited(): void {
    if (!this.#unsolicited) return;
    const { bytes, timer, describe } = this.#unsolicited;
    this.#unsolicited = undefined;
    clearTimeout(timer);
    const meaning = describe() || 'not asked for, and changes nothing';
    this.#add(bytes, { direction: 'received', meaning, isPoll: false, isFailure: false });
  }

  #prefixFor(client: LineClient): string {
    const name = this.devices.find(({ device }) => device === client)?.config.name;
    return this.devices.length > 1 && name !== undefined ? `${name}: ` : '';
  }

  #add(bytes: Buffer, details: Omit<Frame, 'id' | 'time' | 'hex' | 'text'>): void {
    const shown = bytes.subarray(0, MAX_FRAME_BYTES);
    const hex = toHex(shown) + (shown.length < bytes.length ? ' …' : '');
    this.#frames.push({ id: ++this.#lastFrameId, time: Date.now(), hex, text: asText(shown), ...details });
    if (this.#frames.length > MAX_FRAMES) this.#frames.shift();
  }
}

function asText(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replaceAll('\r', '\\r')
    .replaceAll('\n', '\\n')
    .replace(/[^ -~]/g, '·');
}
