import type { Profile } from '../../src/profile/profile.js';
import type { Firmware } from '../../src/simulator/firmware.js';
import { applyPowerBehavior, QUIRKS, reasonToExclude, type Quirk } from '../../test/support/quirks.js';

/** How long a device is busy after its remote turns it on or off. */
const CHANGE_MS = 4000;

/**
 * The soak compares each published value with the true one, so it leaves out the quirks that hide a value. Its
 * devices have their shipped profiles, and its own servers do the hanging up.
 */
const LEFT_OUT = /query|silent in standby|hangs up|with busy_for/;

export function soakQuirksFor(profile: Profile): Quirk[] {
  return QUIRKS.filter(
    (quirk) => !LEFT_OUT.test(quirk.name) && reasonToExclude(quirk, profile) === undefined,
  );
}

/** Gives a simulator the quirks that owners report for its model. */
export function imitateModel(firmware: Firmware, profile: Profile): void {
  const isBenq = profile.id === 'benq-projector';
  applyPowerBehavior(firmware, profile, { reportsPowerEarly: isBenq, refusesInStandby: isBenq });
  firmware.powerChangeMs = { on: CHANGE_MS, off: CHANGE_MS };
  const handle = firmware.handle.bind(firmware);
  firmware.handle = (code) => {
    // Act as a Panasonic with only the older power query, and as an NEC with only the older HDMI code.
    if (code === 'Q$S' || code === '02 03 01 A1') return { kind: 'unknown' };
    if (code === 'QPW')
      return { kind: 'done', data: ['on', 'warming_up'].includes(firmware.power) ? '001' : '000' };
    return handle(code === '02 03 01 1A' ? '02 03 01 A1' : code);
  };
}
