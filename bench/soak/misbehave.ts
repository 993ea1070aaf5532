import type { Profile } from '../../src/profile/profile.js';
import type { Firmware } from '../../src/simulator/firmware.js';
import { giveQuirks } from '../../test/support/quirks.js';

/** How long a set that the remote turns off or on is busy. */
const CHANGE_MS = 4000;

/** Makes a simulated set behave as owners report of its model. */
export function misbehave(inside: Firmware, profile: Profile): void {
  const isBenq = profile.id === 'benq-projector';
  giveQuirks(inside, profile, { isHasty: isBenq, refusesInStandby: isBenq });
  inside.powerChangeMs = { on: CHANGE_MS, off: CHANGE_MS };
  const handle = inside.handle.bind(inside);
  inside.handle = (code) => {
    // A Panasonic that has only the older power read, and an NEC that has only the older code for HDMI.
    if (code === 'Q$S' || code === '02 03 01 A1') return { kind: 'unknown' };
    if (code === 'QPW')
      return { kind: 'done', data: ['on', 'warming_up'].includes(inside.power) ? '001' : '000' };
    return handle(code === '02 03 01 1A' ? '02 03 01 A1' : code);
  };
}
