import type { DeviceFile } from '../../config/file-format.js';
import type { Status } from '../../device/commands/result.js';

// Short waits keep the demo quick. Polling is off, to keep its output readable.
const SIMULATED = { port: 'simulator', warm_up: '400ms', cool_down: '400ms', poll_interval: '0' };

/** The devices of the scene. */
export const SCENE_DEVICES: Readonly<Record<string, DeviceFile>> = {
  tv: { ...SIMULATED, model: 'samsung-dlp' },
  den: { ...SIMULATED, model: 'samsung-hl-t' },
  cinema: { ...SIMULATED, model: 'sim2-ht305e', inputs: { 'Input 1': 'Blu-ray', 'Input 5': 'Apple TV' } },
  studio: { ...SIMULATED, model: 'fdp-dlphd10' },
  lobby: { ...SIMULATED, model: 'lg-an110', set_id: 26 },
};

/** These are polled, as real ones are, so that the web page has a live state and traffic to show. */
export const POLLED_DEVICES: Readonly<Record<string, DeviceFile>> = {
  lounge: { port: 'simulator', model: 'lg-tv', name: 'Lounge TV', area: 'Lounge' },
  projector: {
    port: 'simulator',
    model: 'epson-projector',
    name: 'Cinema projector',
    area: 'Cinema',
    inputs: { 'HDMI 1': 'Blu-ray', 'HDMI 2': 'Apple TV' },
  },
  receiver: { port: 'simulator', model: 'denon-receiver', name: 'Cinema receiver', area: 'Cinema' },
};

export interface DemoStep {
  readonly caption: string;
  readonly topic: string;
  readonly payload: string;
  readonly expected: readonly Status[];
}

export const SCENE: readonly DemoStep[] = [
  { caption: 'A Samsung TV wakes', topic: 'tv/set/power', payload: 'ON', expected: ['ok'] },
  {
    caption: "The worked example of Samsung's manual",
    topic: 'tv/set/contrast',
    payload: '90',
    expected: ['ok'],
  },
  {
    caption: 'Its power is a toggle, so a second ON must send nothing',
    topic: 'tv/set/power',
    payload: 'ON',
    expected: ['unchanged'],
  },
  {
    caption: 'One message: the projector turns on first, warms up, then changes input',
    topic: 'cinema/set',
    payload: '{"input":"Apple TV","power":"ON","id":"movie"}',
    expected: ['ok', 'ok'],
  },
  {
    caption: 'Choosing an input wakes this one',
    topic: 'studio/set/input',
    payload: 'input 2',
    expected: ['ok'],
  },
  { caption: 'LG Set ID 26 is 1A on the wire', topic: 'lobby/set/power', payload: 'OFF', expected: ['ok'] },
  {
    caption: 'In standby, the projector refuses',
    topic: 'lobby/set/brightness',
    payload: '60',
    expected: ['rejected'],
  },
  {
    caption: 'A bad value never reaches the wire',
    topic: 'den/set/volume',
    payload: '140',
    expected: ['invalid'],
  },
];
