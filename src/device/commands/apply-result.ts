import { POWER, type Control } from '../../profile/profile.js';
import type { PowerEvents } from '../power/tracker.js';
import type { CommandContext, CommandProgress } from './context.js';
import type { Status } from './result.js';

/** Updates the device's state after a command that ran, or may have run. */
export function applyResult(
  control: Control,
  status: Status,
  { plan, data }: NonNullable<CommandProgress['ran']>,
  { state, queries, standby }: CommandContext,
): void {
  const isConfirmed = status === 'ok';
  if (plan.powerChange)
    state.track({
      type: 'powerCommandEnded',
      toward: plan.powerChange,
      confirmation: confirmationOf(status),
    });
  const showsPower = isConfirmed && control.type !== 'raw' && !control.worksInStandby;
  if (showsPower) standby.noteConfirmed((plan.powerChange ?? 'on') === 'on');
  if (control.name === POWER) return;

  // A device may apply a different value from the one that was sent, and report it in the reply.
  const { query } = control;
  const replyHasValue = data !== undefined && query !== undefined && !query.bytes;
  const value = replyHasValue ? queries.interpret(control, query, data) : plan.value;
  state.set(control, isConfirmed ? value : null);
  if (!isConfirmed && query) queries.markForRefresh(control);
  if (showsPower && !plan.powerChange) state.noteConfirmedSetting(control);
}

function confirmationOf(status: Status): PowerEvents['powerCommandEnded']['confirmation'] {
  if (status === 'ok') return 'confirmed';
  return status === 'sent' ? 'sent' : 'unconfirmed';
}
