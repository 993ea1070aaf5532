import { controlNamed, type Profile } from '../../src/profile/profile.js';
import type { Firmware } from '../../src/simulator/firmware.js';
import { profileOf } from './basics.js';

/** JVC's only refusal is silence, and some protocols answer no command at all. */
export function canRefuse(model: string) {
  const { protocol, driver } = profileOf(model);
  return !driver.confirmsNothing && (protocol.driver !== 'binary' || protocol.refusals.length > 0);
}

/** The ways in which a real set differs from its profile's simulator. */
export interface Quirks {
  /** Its power read shows the new state at once, long before it is ready. */
  isHasty: boolean;
  /** It refuses its power read all through standby. */
  refusesInStandby: boolean;
}

/** For a set that is on. It is also silent in standby where its model may be. */
export function giveQuirks(inside: Firmware, profile: Profile, quirks: Quirks) {
  const powerRead = controlNamed(profile, 'power')?.query?.code;
  const handle = inside.handle.bind(inside);
  inside.isSilentInStandby = profile.silentInStandby;
  // Sony's trap has tests of its own, and would only keep the device off here.
  if (profile.standbyEnable !== undefined) handle(profile.standbyEnable);
  inside.handle = (code) => {
    const { power } = inside;
    if (code !== powerRead) return handle(code);
    if (quirks.refusesInStandby && power === 'off' && !profile.silentInStandby) return { kind: 'busy' };
    if (quirks.isHasty)
      inside.power = power === 'warming_up' ? 'on' : power === 'cooling_down' ? 'off' : power;
    const verdict = handle(code);
    inside.power = power;
    return verdict;
  };
}
