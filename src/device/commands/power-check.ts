import type { Control } from '../../profile/profile.js';
import { mayIgnoreQueries, onOffOf, stageOf, type OnOff } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { CommandContext } from './context.js';
import type { CommandPlan } from './plan.js';
import { sendAttempt, USUAL_TIMEOUT_ONLY } from './send-attempt.js';
import { queryPower } from './state-decides.js';

/** Even a device with no warm-up time may report its old state for a moment. */
const MIN_WAIT_MS = 5000;

interface Expectation {
  readonly control: Control;
  readonly plan: CommandPlan;
  readonly target: OnOff;
  readonly sentAt: number;
  readonly isSecondTry: boolean;
}

/**
 * Checks that a confirmed power command had its effect. Some Sharp TVs confirm ON and stay off. If the device
 * has not moved by the end of the warm-up or cool-down, the command is sent once more, and then reported.
 */
export class PowerCheck {
  readonly #context: CommandContext;
  #expected: Expectation | undefined;

  constructor(context: CommandContext) {
    this.#context = context;
  }

  /** Called just before the tracker hears of a confirmed power command. A toggle is never sent again. */
  expect(control: Control, plan: CommandPlan): void {
    const { tracker, traits } = this.#context.state;
    const target = plan.powerChange;
    if (!plan.isRepeatable || !traits.isPowerPolled || target === undefined || target === 'either') return;
    if (onOffOf(tracker) !== target)
      this.#expected = { control, plan, target, sentAt: performance.now(), isSecondTry: false };
  }

  /** For when a newer power command takes over, or the port closes. */
  cancel(): void {
    this.#expected = undefined;
  }

  get isDue(): boolean {
    const expected = this.#expected;
    if (!expected || this.#hasMoved(expected)) return false;
    const isWaiting = stageOf(this.#context.state.tracker) === 'changing';
    return !isWaiting && performance.now() >= expected.sentAt + MIN_WAIT_MS;
  }

  *run(): Sequence {
    const expected = this.#expected;
    this.#expected = undefined;
    if (!expected || !(yield* this.#hadNoEffect(expected))) return;

    const { state } = this.#context;
    const { control, plan, target } = expected;
    if (expected.isSecondTry) {
      state.reportIgnoredPowerCommand(target);
      return;
    }
    const { commandOutcome } = yield* sendAttempt(control, plan, USUAL_TIMEOUT_ONLY, this.#context, {
      attempts: 0,
    });
    this.#expected = { ...expected, sentAt: performance.now(), isSecondTry: true };
    // A TV that is slow to start may not answer the repeat, but it did confirm the first command.
    if (commandOutcome.status !== 'rejected')
      state.track({ type: 'powerCommandEnded', toward: target, confirmation: 'confirmed' });
  }

  *#hadNoEffect(expected: Expectation): Sequence<boolean> {
    const { state, fallback } = this.#context;
    const isOnlyAssumedOn = (): boolean =>
      onOffOf(state.tracker) === 'on' &&
      expected.target === 'on' &&
      !mayIgnoreQueries(state.tracker, state.traits);
    // A device that gave no reading in its whole warm-up is either still in standby, or lacks the power query.
    if (isOnlyAssumedOn() && state.tracker.answersQueries === null) yield* fallback.send();
    if (isOnlyAssumedOn()) yield* queryPower(this.#context);
    const power = onOffOf(state.tracker);
    return !this.#hasMoved(expected) && power !== null && power !== expected.target;
  }

  /** After that, another state means that someone has used the remote. */
  #hasMoved({ target, sentAt }: Expectation): boolean {
    return this.#context.state.lastLearnedAt(target) >= sentAt;
  }
}
