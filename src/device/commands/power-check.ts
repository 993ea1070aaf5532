import { now } from '../../common/clock.js';
import type { Control } from '../../profile/profile.js';
import { mayIgnoreQueries, onOffOf, stageOf, type OnOff } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { CommandContext } from './context.js';
import type { CommandPlan } from './plan.js';
import { wasLongSuspendedSince } from './queue.js';
import { sendAttempt, USUAL_TIMEOUT_ONLY } from './send-attempt.js';
import { queryPower } from './state-decides.js';

/** Even a device with no warm-up time may report its old state for a moment. */
const MIN_WAIT_MS = 5000;

interface ConfirmedCommand {
  readonly control: Control;
  readonly plan: CommandPlan;
  readonly sentAt: number;
  readonly isSecondTry: boolean;
}

/**
 * Checks that a confirmed power command had its effect. Some Sharp TVs confirm ON and stay off. If the device
 * has not moved by the end of the warm-up or cool-down, the command is sent once more, and then reported.
 */
export class PowerCheck {
  readonly #context: CommandContext;
  #command: ConfirmedCommand | undefined;

  constructor(context: CommandContext) {
    this.#context = context;
  }

  /** Called just before the tracker hears of a confirmed power command. A toggle is never sent again. */
  expect(control: Control, plan: CommandPlan): void {
    const { state } = this.#context;
    const target = plan.powerChange;
    if (!plan.isRepeatable || !state.traits.isPowerPolled || target === 'either') return;
    if (onOffOf(state.tracker) === target) return;
    state.expectedPower = target;
    this.#command = { control, plan, sentAt: now(), isSecondTry: false };
  }

  /** For when a newer power command takes over, or the port closes. */
  cancel(): void {
    this.#context.state.expectedPower = undefined;
  }

  /** Infinity if there is nothing to check, or the warm-up or cool-down is not over. */
  get dueAt(): number {
    const { expectedPower, tracker } = this.#context.state;
    if (!this.#command || !expectedPower || stageOf(tracker) === 'changing') return Infinity;
    return this.#command.sentAt + MIN_WAIT_MS;
  }

  *run(): Sequence {
    const { state } = this.#context;
    const command = this.#command;
    const target = state.expectedPower;
    if (!command || !target) return;
    yield* this.#queryIfUnsure(target);
    // After a suspend, the device may have moved and been switched back with the remote.
    const hadNoEffect = state.isPowerLate && !wasLongSuspendedSince(command.sentAt);
    if (!hadNoEffect || command.isSecondTry) {
      this.cancel();
      if (hadNoEffect) state.reportIgnoredPowerCommand(target);
      return;
    }

    const { commandOutcome } = yield* sendAttempt(
      command.control,
      command.plan,
      USUAL_TIMEOUT_ONLY,
      this.#context,
      { attempts: 0 },
    );
    this.#command = { ...command, sentAt: now(), isSecondTry: true };
    // A TV that is slow to start may not answer the repeat, but it did confirm the first command.
    if (commandOutcome.status !== 'rejected')
      state.track({ type: 'powerCommandEnded', toward: target, confirmation: 'confirmed' });
  }

  /** A device that gave no reading in its whole warm-up is either still in standby, or lacks the power query. */
  *#queryIfUnsure(target: OnOff): Sequence {
    const { state, fallback } = this.#context;
    const isOnlyAssumedOn = (): boolean =>
      target === 'on' && !state.isPowerLate && !mayIgnoreQueries(state.tracker, state.traits);
    if (isOnlyAssumedOn() && state.tracker.answersQueries === null) yield* fallback.send();
    if (isOnlyAssumedOn()) yield* queryPower(this.#context);
  }
}
