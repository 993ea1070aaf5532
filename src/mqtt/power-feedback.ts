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
    if (state) device.notePowerSensor(state, isRetained);
    // Plugs also publish other things on the same topic, so once is enough.
    else if (!hasWarned) {
      hasWarned = true;
      const wanted = feedback.onAbove === undefined ? 'ON or OFF' : 'number';
      log.warn(
        `a message on ${feedback.topic} holds no ${wanted}. Check the key and on_above of power_feedback`,
      );
    }
  };
}
