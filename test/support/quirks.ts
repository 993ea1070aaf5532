import { controlNamed, type Profile } from '../../src/profile/profile.js';
import type { Firmware } from '../../src/simulator/firmware.js';
import { profileOf } from './helpers.js';

/** JVC's only refusal is silence, and some protocols answer no command at all. */
export function canRefuse(model: string) {
  const { protocol, driver } = profileOf(model);
  return !driver.confirmsNothing && (protocol.driver !== 'binary' || protocol.refusals.length > 0);
}

/** The ways in which a real device differs from its profile's simulator. */
export interface Quirks {
  /** The power query reports the new state at once, long before the device is ready. */
  reportsPowerEarly: boolean;
  /** The device refuses its power query throughout standby. */
  refusesInStandby: boolean;
}

/** Call this while the firmware is on. It also becomes silent in standby if its profile allows that. */
export function applyQuirks(firmware: Firmware, profile: Profile, quirks: Quirks) {
  const powerQuery = controlNamed(profile, 'power')?.query?.code;
  const handle = firmware.handle.bind(firmware);
  firmware.isSilentInStandby = profile.silentInStandby;
  // Enable Sony's wake from standby, or the device would stay off. Other tests cover that case.
  if (profile.standbyEnable !== undefined) handle(profile.standbyEnable);
  firmware.handle = (code) => {
    const { power } = firmware;
    if (code !== powerQuery) return handle(code);
    if (quirks.refusesInStandby && power === 'off' && !profile.silentInStandby) return { kind: 'busy' };
    if (quirks.reportsPowerEarly)
      firmware.power = power === 'warming_up' ? 'on' : power === 'cooling_down' ? 'off' : power;
    const response = handle(code);
    firmware.power = power;
    return response;
  };
}
