import { expect, test } from '@jest/globals';
import { controlNamed, optionsOf } from '../../../src/profile/profile.js';
import { decodeValue } from '../../../src/profile/reading.js';
import { av2mqtt } from '../../support/program.js';
import { createTempFolder, required } from '../../support/helpers.js';
import { BROKER, errorsOf, load, loadProfile, warningsOf } from '../../support/config.js';

const config = (model: string) =>
  `${BROKER}profiles_dir: mine\ndevices:\n  tv: { model: ${model}, port: simulator }\n`;
const own = (text: string, id = 'my-tv') =>
  required(load(config(id), { [`mine/${id}.yaml`]: text }).config.devices[0]).profile;
const codes = (text: string, control: string) =>
  Object.fromEntries(
    optionsOf(required(controlNamed(own(text), control))).map(({ name, code }) => [name, code]),
  );

test('one more input is five lines', () => {
  const inputs = codes('extends: lg-tv\ncontrols:\n  input:\n    options:\n      AV 3: 22\n', 'input');
  expect(inputs).toMatchObject({ 'HDMI 1': 'xb 90', 'AV 3': 'xb 22' });
});

test('`extends` changes and removes, whatever the spelling, and leaves the rest', () => {
  const text = `extends: LG-TV
timing: { warm_up: 5s }
controls:
  treble: null
  volume: { max: 60, read: null }
  mute: { options: { on: 01, off: 00 } }
  aspect: { options: { zoom: null } }
  sleep: { type: action, options: { Now: mc 0E } }
`;
  const profile = own(text);
  expect(profile.timing).toMatchObject({ warmUpMs: 5000, gapMs: 50 });
  expect(controlNamed(profile, 'treble')).toBeUndefined();
  const volume = controlNamed(profile, 'volume');
  expect([volume, volume?.query]).toMatchObject([{ max: 60 }, undefined]);
  expect(codes(text, 'mute')).toEqual({ ON: 'ke 01', OFF: 'ke 00' });
  expect(Object.keys(codes(text, 'aspect'))).not.toContain('Zoom');
  expect(controlNamed(profile, 'sleep')).toMatchObject({ label: 'Sleep', source: undefined });
  expect(controlNamed(profile, 'contrast')?.source).toBe('public');
});

test.each([
  ['{ label: Loudness }', { up: 'mc 02', down: 'mc 03' }],
  ['{ max: 30 }', undefined],
  ['{ step: 5 }', undefined],
  ['{ set: kg <value> }', undefined],
  ['{ up: null, down: null }', undefined],
  ['{ max: 30, up: mc 02, down: mc 03 }', { up: 'mc 02', down: 'mc 03' }],
])('a volume changed by %s has the step codes %j', (change, stepCodes) => {
  const profile = own(`extends: lg-tv\ncontrols:\n  volume: ${change}\n`);
  expect(controlNamed(profile, 'volume')).toMatchObject({ stepCodes });
});

test.each([
  ['contrast: { up: mc 02 }', /up and down go together/],
  ['volume: { up: louder }', /louder.* is not a code of this driver/],
  ['volume: { up: kf <value> }', /up is a whole code/],
  ['mute: { up: mc 02 }', /up does not apply to type switch/],
])('%s is refused', (control, error) => {
  const files = { 'mine/my-tv.yaml': `extends: lg-tv\ncontrols:\n  ${control}\n` };
  expect(errorsOf(config('my-tv'), files).join()).toMatch(error);
});

test.each(['picture_mode', 'picturemode'])(
  "the user's own %s stays whole, though the model has gained one",
  (name) => {
    const text = `extends: epson-projector\ncontrols:\n  ${name}: { type: action, options: { Film: CMODE 15 } }\n`;
    const controls = own(text).controls.filter(
      (control) => control.name.startsWith('picture') && control.name.endsWith('mode'),
    );
    expect(controls).toMatchObject([{ name, type: 'action', options: [{ name: 'Film', code: 'CMODE 15' }] }]);
    expect(controls[0]?.query).toBeUndefined();
  },
);

test('a control that the model always had merges, even with its type repeated', () => {
  const text = 'extends: epson-projector\ncontrols:\n  input: { type: select, options: { Auto: 1F } }\n';
  expect(codes(text, 'input')).toMatchObject({ 'HDMI 1': 'SOURCE 30', Auto: 'SOURCE 1F' });
});

test.each([
  ['Source 10: 10', 'Source 10'],
  ['source_10: 10', 'source_10'],
  ['Source (10): 10', 'Source (10)'],
  ['Component: 10', 'Component'],
  ['10: 10', '10'],
  ['Component: 10, Source 10: null', 'Component'],
])("the user's own input { %s } stays %s, though the model has gained that input", (options, name) => {
  const profile = own(`extends: infocus-legacy\ncontrols:\n  input: { options: { ${options} } }\n`);
  const input = required(controlNamed(profile, 'input'));
  expect(optionsOf(input).filter(({ code }) => code === 'SRC10')).toMatchObject([{ name }]);
  expect([decodeValue(input, '10', 10), decodeValue(input, '8', 10)]).toEqual([name, 'Source 8']);
});

test('removing an option takes its readings with it', () => {
  const profile = own('extends: optoma-projector\ncontrols:\n  input: { options: { HDMI 3: null } }\n');
  expect(controlNamed(profile, 'input')?.query?.meanings.flat()).not.toContain('HDMI 3');
});

test("a profile may take a shipped model's name, and extend that model", () => {
  expect(own('extends: lg-tv\nname: Mine\n', 'lg-tv')).toMatchObject({ name: 'Mine', manufacturer: 'LG' });
});

const text = (controls: string, protocol = 'request: "<command>\\r"') =>
  `driver: text\nprotocol: { ${protocol} }\ncontrols:\n  ${controls}\n`;
const lg = (controls: string) => `extends: lg-tv\ncontrols:\n  ${controls}\n`;

test.each<[string, RegExp]>([
  ['extends: lg-tw\n', /:1: lg-tw is not a shipped model. Did you mean lg-tv/],
  ['name: A\n', /:1: the profile has no driver/],
  ['driver: lg\n', /:1: the profile has no controls/],
  ['driver: lgg\ncontrols: { a: { type: sensor, read: ka FF } }\n', /:1: driver must be .*Did you mean lg/],
  ['extends: lg-tv\nprotocol: { echo: true }\n', /:2: .*built in/],
  ['extends: lg-tv\nserial: { byte_gap: 2 }\n', /:2: byte_gap is a duration of up to 100ms/],
  ['extends: lg-tv\ntiming: { gap: fast }\n', /:2: gap is not a duration/],
  [lg('input: { optoins: {} }'), /:3: unknown key optoins.*Did you mean options/],
  [lg('input: { options: { USB: G1 } }'), /:3: xb G1 is not a code of this driver. Write it as two letters/],
  [lg('input: { options: { USB: } }'), /:3: USB has no code/],
  [lg('input: { options: { HDMI 9: null } }'), /:3: there is no HDMI 9 to remove. Did you mean HDMI 1/],
  [lg('input: { options: { "16/9": 05, "16:9": 06 } }'), /:3: 16:9 is too similar to 16\/9/],
  [lg('input: { readings: { 05: HDMI 9 } }'), /:3: HDMI 9 is not a value of input/],
  [lg('volume: { max: 300 }'), /:3: kf 12C is not a code/],
  [lg('volume: { max: 255 }'), /:3: kf FF is this control's query/],
  [lg('volume: { min: 100 }'), /:3: .*max above its min/],
  [lg('volume: { set: kf 10 }'), /:3: set has no <value>/],
  [
    lg('mute: { options: { TOGGLE: 02 } , read: null }'),
    /:3: a switch has the options ON and OFF, or TOGGLE alone/,
  ],
  [lg('mute: { max: 3 }'), /:3: max does not apply to type switch/],
  [lg('power: { type: select }'), /:3: power must be a switch/],
  [lg('Sleep Timer: { type: action, options: { a: mc 0E } }'), /:3: Sleep Timer cannot name a control/],
  [lg('id: { type: action, options: { a: mc 0E } }'), /:3: id cannot name a control/],
  [lg('sleep: { options: { a: mc 0E } }'), /:3: sleep has no type/],
  [lg('sleep: { type: action }'), /:3: there are no options/],
  [lg('hours: { type: sensor }'), /:3: the sensor hours has no read/],
  [text('a: { type: action, options: { b: c } }', 'done: OK'), /:2: .*Add request/],
  [
    text('a: { type: action, options: { b: c } }', "request: '<command>\\r'"),
    /:2: a backslash is only an escape inside double quotes/,
  ],
  [
    text('a: { type: action, options: { b: c } }', 'request: <command>, done: <comand>'),
    /:2: <comand> means nothing here. Did you mean <command>/,
  ],
  [
    text('a: { type: action, options: { b: c } }', 'request: <command>, notices: { UP: awake }'),
    /:2: a notice announces a power state/,
  ],
  [text('a: { type: sensor, read: A? }'), /:2: .*Add value/],
])('%j is one error, with its line', (profile, message) => {
  expect(errorsOf(config('my-tv'), { 'mine/my-tv.yaml': profile })).toEqual([
    expect.stringMatching(new RegExp(`^mine/my-tv.yaml${message.source}`)),
  ]);
});

test('a broken profile that no device uses is a warning that names its file', () => {
  expect(warningsOf(config('lg-tv'), { 'mine/other.yml': 'name: A\n' })).toEqual([
    expect.stringMatching(/^other.yml:1: this profile cannot be used: the profile has no driver/),
  ]);
});

test('so it is for send, but an error for the model that it sends to', async () => {
  const folder = createTempFolder({ 'other.yaml': 'name: [A\n' });
  const send = (model: string) =>
    av2mqtt(['send', '--profiles-dir', folder, '--model', model, '--port', 'simulator', 'volume', '5']);
  expect(await send('lg-tv')).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^warning: .*other.yaml:\d: this profile cannot be used/),
  });
  expect(await send('other')).toMatchObject({ code: 78, stderr: expect.not.stringContaining('warning') });
});

test('of two files for one model, the one that is not used is named', () => {
  const files = { 'mine/my-tv.yaml': 'extends: lg-tv', 'mine/my-tv.yml': 'extends: lg-tv' };
  expect(warningsOf(config('my-tv'), files)).toEqual([
    expect.stringMatching(/^my-tv.yaml:0: .*not used.*my-tv.yml/),
  ]);
});

test.each([
  ['key: { enabled: [Nothing] }', /:3: Nothing is not an option of key/],
  ['sleep: { type: select, options: { a: mc 0E }, readings: { 1: a } }', /:3: readings has no effect/],
])('%s loads, with a warning that it does nothing', (control, warning) => {
  expect(loadProfile(lg(control)).warnings).toEqual([expect.stringMatching(warning)]);
});

test('a profile may remove a note that the model no longer has', () => {
  const files = { 'models/mine.yaml': 'extends: lg-tv\nnotes: { Sets: null }' };
  expect(warningsOf(`${BROKER}profiles_dir: models`, files)).toEqual([]);
});
