/** The controls that a model was first released with, for each model that has gained more since. */
const ORIGINAL_CONTROLS: ReadonlyMap<string, string> = new Map([
  ['epson-projector', 'power input volume screen_mute lamp_hours'],
  ['benq-projector', 'power input volume volume_level mute screen_mute lamp_hours'],
  ['optoma-projector', 'power input volume mute screen_mute lamp_hours'],
  ['panasonic-projector', 'power input volume mute screen_mute lamp_hours'],
  ['nec-projector', 'power input volume mute screen_mute lamp_hours'],
  ['sony-bravia', 'power input volume mute screen_mute'],
  ['samsung-mdc', 'power input volume mute screen_mute lamp_hours'],
  [
    'lg-tv',
    `power input volume mute screen_mute key aspect backlight input_legacy contrast brightness color tint sharpness
    color_temperature picture_mode sound_mode treble bass balance energy_saving osd key_lock auto_adjust`,
  ],
]);

/** True for a control whose name a user's profile may have taken before the model had it. */
export function wasAddedLater(model: string, name: string): boolean {
  return ORIGINAL_CONTROLS.get(model)?.split(/\s+/).includes(name) === false;
}

/** The options that a released control has gained since, under `model.control`. */
const LATER_OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['infocus-legacy.input', ['Source 8', 'Source 9', 'Source 10']],
]);

/** True for an option that a user's profile may have added before the model had it. */
export function wasOptionAddedLater(model: string, control: string, option: string): boolean {
  return LATER_OPTIONS.get(`${model}.${control}`)?.includes(option) === true;
}
