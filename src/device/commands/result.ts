import { excerpt } from '../../common/text.js';
import type { InvalidCommand } from '../../profile/command.js';
import type { Value } from '../../profile/profile.js';

const ACK_STATUSES = ['ok', 'sent', 'unchanged', 'superseded'] as const;
export const ERROR_STATUSES = [
  'invalid',
  'rejected',
  'timeout',
  'state_unknown',
  'offline',
  'expired',
  'queue_full',
  'shutdown',
] as const;

export type Status = (typeof ACK_STATUSES)[number] | (typeof ERROR_STATUSES)[number];

export interface CommandOutcome {
  readonly status: Status;
  readonly message?: string;
  /** The reply to raw bytes, as hex. */
  readonly reply?: string;
}

/** A command's result, as it is published. */
export interface Result extends CommandOutcome {
  readonly control: string | null;
  readonly value: Value | null;
  readonly attempts?: number;
  readonly elapsed_ms?: number;
}

export function invalidResult({ control, value, message }: InvalidCommand): Result {
  return { control, value, status: 'invalid', message };
}

/** Hubs know only the released statuses. `timeout` is the one that says that the command may have run. */
export function afterException(explanation: string, wasWritten: boolean): CommandOutcome {
  return wasWritten
    ? { status: 'timeout', message: `it may or may not have run, as ${explanation}` }
    : { status: 'invalid', message: `nothing was sent, as ${explanation}` };
}

export function isSuccess({ status }: CommandOutcome): boolean {
  return ACK_STATUSES.some((ack) => ack === status);
}

/** For example, `brightness 60: the device refused it…`. */
export function describeFailure({ control, value, status, message = status }: Result): string {
  if (!control) return message;
  const shownValue = value === null || value === '' ? '' : ` ${excerpt(String(value))}`;
  return `${control}${shownValue}: ${message}`;
}
