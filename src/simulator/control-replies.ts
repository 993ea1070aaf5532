import { asStepDirection, type Profile } from '../profile/profile.js';
import type { Firmware } from './firmware.js';
import type { FirmwareResponse, Status } from './protocol.js';

/** Adds the control's own `done`, or the status messages that take the place of the protocol's reply. */
export function withControlReply(
  response: FirmwareResponse,
  code: string,
  { controls, driver }: Profile,
  firmware: Firmware,
): FirmwareResponse {
  const parsed = firmware.parseCode(code);
  if (response.kind !== 'done' || typeof parsed !== 'object') return response;
  const { control, value } = parsed;

  if (value !== undefined) {
    if (!driver.isConfirmedByStatus?.({ code, control: control.name }))
      return { ...response, done: control.done };
    const isRelative =
      value === 'TOGGLE' || (control.type === 'number' && asStepDirection(value) !== undefined);
    const status = firmware.statusOf(control, isRelative ? undefined : value);
    return { ...response, statuses: status ? [status] : [] };
  }

  const { data, isLeftAligned } = response;
  if (!control.reply || data === undefined) return response;
  const statuses: Status[] = [{ template: control.reply.template, data, isLeftAligned }];
  for (const other of controls.filter(
    (each) => each !== control && each.query?.code === control.query?.code,
  )) {
    const status = firmware.statusOf(other);
    const isIncluded = other.query?.bytes && statuses.some(({ template }) => template === status?.template);
    if (status && !isIncluded) statuses.push(status);
  }
  return { ...response, statuses };
}
