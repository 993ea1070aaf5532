import type { PublishedState } from '../../device/state.js';
import type { ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { hasState, POWER, type Control, type Profile } from '../../profile/profile.js';

export function describeRequest({ purpose, isQuery }: LineRequest): string {
  if (!purpose) return 'set-up command';
  const { control, value } = purpose;
  return isQuery ? `${control.label}?` : `${control.label} ${value ?? ''}`.trim();
}

/** `state` is the device's state after the reply. Undefined if no reply was expected, and none came. */
export function describeReply(
  { purpose, isQuery, timeoutMs, quietTimeMs }: LineRequest,
  outcome: ExchangeOutcome,
  state: PublishedState | undefined,
): { meaning: string; isFailure: boolean } | undefined {
  const failure = (meaning: string): { meaning: string; isFailure: boolean } => ({
    meaning,
    isFailure: true,
  });
  switch (outcome.kind) {
    case 'done': {
      const meaning = isQuery && purpose && state ? describeValue(purpose.control, state) : 'confirmed';
      return { meaning, isFailure: false };
    }
    case 'refused':
      return failure(`refused: ${outcome.reason}`);
    case 'broken':
      return failure(`no answer, as ${outcome.cause}`);
    case 'timedOut':
      if (outcome.received.length === 0) return timeoutMs === 0 ? undefined : failure('no answer');
      return quietTimeMs === undefined ? failure('no valid answer') : { meaning: 'reply', isFailure: false };
  }
}

export function describeChanges(
  { controls }: Profile,
  before: PublishedState,
  after: PublishedState,
): string[] {
  return controls
    .filter((control) => hasState(control) && after[keyOf(control)] !== before[keyOf(control)])
    .filter((control) => after[keyOf(control)] !== null)
    .map((control) => describeValue(control, after));
}

function describeValue(control: Control, state: PublishedState): string {
  const value = String(state[keyOf(control)] ?? 'unknown');
  return `${control.label} is ${control.name === POWER ? value.replace('_', ' ') : value}`;
}

/** The power's own key does not show a warm-up or a cool-down. */
function keyOf({ name }: Control): string {
  return name === POWER ? 'power_state' : name;
}
