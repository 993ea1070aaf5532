import type { Log } from '../common/log.js';
import type { PowerFeedback } from '../config/config.js';
import type { Device } from '../device/device.js';
import { parsePowerFeedback } from './payload.js';

/** Returns the handler for the messages on a device's `power_feedback` topic. */
export function powerFeedbackHandler(
  feedback: PowerFeedback,
  device: Device,
  log: Log,
): (payload: Buffer, isRetained: boolean) => void {
  let hasWarned = false;
  return (payload, isRetained) => {
    const state = parsePowerFeedback(feedback, payload);
    if (state) {
      device.notePowerFeedback(state, isRetained);
      return;
    }
    // Smart plugs also publish other messages on the same topic, so warn only once.
    if (hasWarned) return;
    hasWarned = true;
    const expected = feedback.onAbove === undefined ? 'ON or OFF' : 'number';
    log.warn(
      `a message on ${feedback.topic} holds no ${expected}. Check the key and on_above of power_feedback`,
    );
  };
}
