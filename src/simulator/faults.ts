/** The faults that can be simulated in an exchange, with their descriptions for `simulate --help`. */
export const FAULTS = {
  'lose-request': 'the device never gets the command',
  'lose-reply': 'the device acts, and its answer is lost',
  late: 'the answer comes after the timeout',
  garble: 'the command arrives damaged',
  busy: 'the device says "not now", where its protocol can',
  noise: 'stray bytes lead the answer',
  split: 'the answer trickles in, a byte at a time',
  echo: 'the command is echoed, and line ends are added',
  duplicate: 'the answer comes twice',
  'wrong-baud': 'the device does not understand, and garbage comes back',
} as const;

export type FaultKind = keyof typeof FAULTS;

export const FAULT_KINDS = Object.keys(FAULTS).filter((name): name is FaultKind => name in FAULTS);

export interface SimulatedFault {
  readonly kind: FaultKind;
  /** How long a `late` answer or a `duplicate` takes. */
  readonly delayMs?: number;
}

export interface Delivery {
  readonly afterMs: number;
  readonly bytes: Buffer;
}

const NOISE = Buffer.from([0xff, 0x00, 0xfe]);
const GARBAGE = Buffer.from([0xf8, 0x80, 0xe0, 0x00, 0xfc]);
const LINE_END = Buffer.from('\r\n');

export function withNoise(reply: Buffer): Buffer {
  return Buffer.concat([NOISE, reply]);
}

export function withEcho(reply: Buffer, request: Buffer): Buffer {
  return Buffer.concat([request, LINE_END, reply, LINE_END]);
}

/** The bytes that reach the bridge, and when, once `fault` has been applied to the reply. */
export function deliveries(
  request: Buffer,
  reply: Buffer | undefined,
  fault: SimulatedFault | undefined,
  lateMs: number,
): Delivery[] {
  const now = (bytes: Buffer): Delivery[] => [{ afterMs: 0, bytes }];
  if (fault?.kind === 'wrong-baud') return now(GARBAGE);
  if (!reply || fault?.kind === 'lose-reply') return [];
  switch (fault?.kind) {
    case 'late':
      return [{ afterMs: fault.delayMs ?? lateMs, bytes: reply }];
    case 'noise':
      return now(withNoise(reply));
    case 'split':
      return Array.from(reply, (byte, index) => ({ afterMs: index, bytes: Buffer.from([byte]) }));
    case 'echo':
      return now(withEcho(reply, request));
    case 'duplicate':
      return [...now(reply), { afterMs: fault.delayMs ?? 10, bytes: reply }];
    default:
      return now(reply);
  }
}
