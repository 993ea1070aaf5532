import { takesOnlyWholeNumbers, VALUE_SLOT } from '../../profile/numbers.js';
import type { Control, Profile, Value } from '../../profile/profile.js';

/**
 * Denon receivers report 5.5 as `055`. A user's profile without `<value:2+1>` reads that as 55, and one step from
 * there is very loud. Other devices do mean 55 by it, so this watches how the device writes its other readings.
 */
export class HalfStepGuard {
  readonly #profile: Profile;
  readonly #digits = new Map<Control, 'always three' | 'usually two'>();
  /** The last reading, if it may be ten times too high. */
  readonly #doubtful = new Map<Control, Value>();

  constructor(profile: Profile) {
    this.#profile = profile;
  }

  isDoubtful(control: Control, value: Value | null): boolean {
    return this.#doubtful.get(control) === value;
  }

  /** `previous` is the value in the state. A `misread` value must not be used. */
  check(
    control: Control,
    data: string,
    value: Value,
    previous: Value | null,
  ): 'fine' | 'doubtful' | 'misread' {
    const { isUserProfile, driver } = this.#profile;
    if (!isUserProfile || driver.radix !== 10 || !control.name.includes('volume')) return 'fine';
    if (control.type !== 'number' || !takesOnlyWholeNumbers(control)) return 'fine';

    const couldBeHalfStep = /^0\d5$/.test(data);
    const wasSetByUs = previous === value && !this.isDoubtful(control, value);
    this.#doubtful.delete(control);
    if (/^\d{1,2}$/.test(data)) this.#digits.set(control, 'usually two');
    else if (/^0\d\d$/.test(data) && (!couldBeHalfStep || (wasSetByUs && !this.#digits.has(control))))
      this.#digits.set(control, 'always three');

    const digits = this.#digits.get(control);
    if (!couldBeHalfStep || digits === 'always three') return 'fine';
    if (digits === 'usually two') return 'misread';
    if (VALUE_SLOT.exec(control.template)?.[1] !== '2') return 'fine';
    this.#doubtful.set(control, value);
    return 'doubtful';
  }
}

export function explainHalfStep({ name }: Control, data: string): string {
  return `${name} reports ${data}, which may mean ${Number(data) / 10}, so up and down do not start from it. If the device has half steps, write <value:2+1> in set, and add step: 0.5. If not, set the volume to a number once`;
}
