import { isDeepStrictEqual } from 'node:util';
import type { DeviceConfig } from './config.js';

/** Whether one set would be driven alike under both. A name and an area concern the hubs alone. */
export function hasSameBehaviour(a: DeviceConfig, b: DeviceConfig): boolean {
  return isDeepStrictEqual(behaviourOf(a), behaviourOf(b));
}

/** Whether a port that was opened for one would do for the other. A simulated set is built for one alone. */
export function hasSamePortSettings(a: DeviceConfig, b: DeviceConfig): boolean {
  return (
    a.port.kind !== 'simulator' && isDeepStrictEqual([a.port, a.profile.serial], [b.port, b.profile.serial])
  );
}

/** Without the driver, whose functions are new at each load. Its name and its protocol stand for it. */
function behaviourOf({ profile, port, setId, powerFeedback }: DeviceConfig): unknown {
  return { profile: { ...profile, driver: undefined, notes: undefined }, port, setId, powerFeedback };
}
