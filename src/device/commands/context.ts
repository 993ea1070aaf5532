import type { FallbackQuery } from '../polling/fallback-query.js';
import type { QueryRunner } from '../polling/query-runner.js';
import type { Recipient } from '../requests.js';
import type { DeviceState } from '../state.js';
import type { WorkingCodes } from '../working-codes.js';
import type { CommandPlan } from './plan.js';
import type { CommandOutcome } from './result.js';
import type { StandbyEnable } from './standby-enable.js';

export interface CommandContext {
  readonly recipient: Recipient;
  readonly state: DeviceState;
  readonly queries: QueryRunner;
  readonly fallback: FallbackQuery;
  readonly codes: WorkingCodes;
  readonly standby: StandbyEnable;
}

/** Kept up to date at every step, because the runner can end a command between any two. */
export interface CommandProgress {
  attempts: number;
  /** Something other than a query has been written for this command. */
  wasWritten?: boolean;
  /** The result, if there is no further attempt. */
  commandOutcome?: CommandOutcome;
  /** The plan of an attempt that ran, or may have run, and the data in the device's reply. */
  ran?: { readonly plan: CommandPlan; readonly data?: string | undefined };
  /** The command is retried until a change of power is over, so the queue behind it is held too. */
  isWaitingUntilReady?: boolean;
  /** The power is queried only after the first refusal. */
  hasCheckedPower?: boolean;
  /** The device showed that it was busy after the last attempt. */
  wasBusy?: boolean;
}
