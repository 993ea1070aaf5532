import { normaliseName } from '../common/text.js';
import type { Command } from './command.js';
import type { ErrorReporter } from './compile/file-format.js';
import { valueAtOrBelow } from './numbers.js';
import { controlNamed, type Control, type Profile } from './profile.js';

/** The profile with the device's `max_volume` as the `max` of each volume. */
export function withMaxVolume(
  profile: Profile,
  maxVolume: number | undefined,
  report: ErrorReporter,
): Profile {
  if (maxVolume === undefined) return profile;
  if (!mainVolumeOf(profile) && !profile.controls.some((each) => each.type === 'number' && isVolume(each)))
    report(
      [],
      `${profile.id} can neither set nor report its volume, so the bridge cannot limit it. Remove this`,
    );

  const controls = profile.controls.map((control): Control => {
    if (control.type !== 'number' || !isVolume(control) || maxVolume >= control.max) return control;
    const max = valueAtOrBelow(control, maxVolume);
    if (max <= control.min)
      report(
        [],
        `max_volume is too low: ${control.name} goes from ${control.min} to ${control.max}. Give a number above ${control.min}`,
      );
    return { ...control, max, modelMax: control.max };
  });
  return { ...profile, controls, maxVolume };
}

/** The main volume or a zone's. A trim such as `subwoofer_volume` has a scale of its own. */
function isVolume({ name }: Control): boolean {
  return name.split('_').includes('volume') && /^volume(_level)?$|main|master|zone|\d/.test(name);
}

function mainVolumeOf(profile: Profile): Control | undefined {
  return ['volume', 'volume_level']
    .map((name) => controlNamed(profile, name))
    .find((control) => control?.type === 'number' || control?.type === 'sensor');
}

/** For a key that raises the volume of a device with `max_volume`: the control that shows how loud it is. */
export function limitedVolumeRaisedBy({ control, value }: Command, profile: Profile): Control | undefined {
  if (profile.maxVolume === undefined || control.type !== 'action') return undefined;
  const key = normaliseName(control.name === 'key' ? String(value) : `${control.name} ${value}`);
  const volume = /^vol(ume)?(up|\+)$/.test(key) ? mainVolumeOf(profile) : undefined;
  return volume?.type === 'number' && volume.modelMax === undefined ? undefined : volume;
}
