import { isDeepStrictEqual } from 'node:util';
import type { DeviceConfig } from './config.js';

/** Whether a device behaves the same under both configurations. Its name and area matter only to the hubs. */
export function hasSameBehaviour(a: DeviceConfig, b: DeviceConfig): boolean {
  return isDeepStrictEqual(behaviourOf(a), behaviourOf(b));
}

/** Whether a port opened for one device also suits the other. A simulator's port is never reused. */
export function hasSamePortSettings(a: DeviceConfig, b: DeviceConfig): boolean {
  return (
    a.port.kind !== 'simulator' && isDeepStrictEqual([a.port, a.profile.serial], [b.port, b.profile.serial])
  );
}

/** Leaves out the driver, whose functions are new at each load. The profile's protocol identifies it. */
function behaviourOf({ profile, port, setId, powerFeedback }: DeviceConfig): unknown {
  return { profile: { ...profile, driver: undefined, notes: undefined }, port, setId, powerFeedback };
}
