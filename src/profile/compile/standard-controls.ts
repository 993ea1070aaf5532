import type { Placement } from '../profile.js';

interface ControlDefaults {
  readonly icon: string;
  readonly placement?: Placement;
  readonly label?: string;
  readonly poll?: 'often';
}

/** Defaults by control name, so that a control looks the same on every model. A profile can override them. */
export const STANDARD_CONTROLS: ReadonlyMap<string, ControlDefaults> = new Map<string, ControlDefaults>([
  ['power', { icon: 'mdi:power' }],
  ['input', { icon: 'mdi:import', poll: 'often' }],
  ['volume', { icon: 'mdi:volume-high', poll: 'often' }],
  ['volume_level', { icon: 'mdi:volume-high', poll: 'often' }],
  ['mute', { icon: 'mdi:volume-off', poll: 'often' }],
  ['screen_mute', { icon: 'mdi:monitor-off' }],
  ['key', { icon: 'mdi:remote', label: 'Remote' }],
  ['aspect', { icon: 'mdi:aspect-ratio', placement: 'config', label: 'Aspect ratio' }],
  ['backlight', { icon: 'mdi:brightness-7', placement: 'config' }],
  ['brightness', { icon: 'mdi:brightness-6', placement: 'config' }],
  ['contrast', { icon: 'mdi:contrast-circle', placement: 'config' }],
  ['color', { icon: 'mdi:palette', placement: 'config' }],
  ['tint', { icon: 'mdi:invert-colors', placement: 'config' }],
  ['sharpness', { icon: 'mdi:image-filter-center-focus', placement: 'config' }],
  ['color_temperature', { icon: 'mdi:thermometer', placement: 'config' }],
  ['gamma', { icon: 'mdi:gamma', placement: 'config' }],
  ['picture_mode', { icon: 'mdi:image', placement: 'config' }],
  ['sound_mode', { icon: 'mdi:equalizer', placement: 'config' }],
  ['lamp_mode', { icon: 'mdi:lightbulb-on-50', placement: 'config' }],
  ['lens_memory', { icon: 'mdi:camera-iris' }],
  ['picture_memory', { icon: 'mdi:image-multiple', placement: 'config' }],
  ['freeze', { icon: 'mdi:pause-box-outline' }],
  ['mode_3d', { icon: 'mdi:video-3d', placement: 'config', label: '3D mode' }],
  ['channel', { icon: 'mdi:television-guide' }],
  ['lamp_hours', { icon: 'mdi:lightbulb-on-outline' }],
  ['filter_hours', { icon: 'mdi:air-filter' }],
  ['fault', { icon: 'mdi:alert-circle-outline' }],
  ['temperature', { icon: 'mdi:thermometer' }],
  ['signal', { icon: 'mdi:video-input-hdmi' }],
  ['model_name', { icon: 'mdi:tag-outline', placement: 'disabled' }],
  ['serial_number', { icon: 'mdi:barcode', placement: 'disabled' }],
]);
