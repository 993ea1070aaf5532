import { expect, test } from '@jest/globals';
import { explainUnlistedReading } from '../../src/profile/unlisted-reading.js';
import { controlNamed, type Profile } from '../../src/profile/profile.js';
import { decodeValue } from '../../src/profile/reading.js';
import { catalogue, required, profileOf } from '../support/helpers.js';
import { BROKER, load } from '../support/config.js';

function adviceOn(profile: Profile, name: string, data: string) {
  const control = required(controlNamed(profile, name));
  return explainUnlistedReading(profile, control, required(control.query), data);
}

function withProfile(model: string, text: string, settings = '') {
  const config = `${BROKER}profiles_dir: .\ndevices: { tv: { model: ${model}, port: simulator, ${settings} } }`;
  return required(
    load(config.replace('dir: .', 'dir: mine'), { [`mine/${model}.yaml`]: text }).config.devices[0],
  ).profile;
}

/** Applies the advice, and returns the value that the control then decodes. */
function follow(model: string, name: string, data: string) {
  const [, text = ''] = required(
    /as \S+\.yaml in a folder that profiles_dir names: (.*)$/.exec(
      required(adviceOn(profileOf(model), name, data)),
    ),
  );
  const profile = withProfile(model, text);
  const control = controlNamed(profile, name);
  return control?.query ? decodeValue(control, data, profile.driver.radix) : 'not read';
}

test.each([
  ['benq-projector', 'input', 'USBREADER', 'USBREADER'],
  ['benq-projector', 'input', 'HDMI1', 'HDMI 1'],
  ['benq-projector', 'power', 'COOLING', 'ON'],
  ['benq-projector', 'lamp_hours', '12 34', '12 34'],
  ['lg-tv', 'input', '77', '77'],
  ['lg-tv', 'contrast', '70', 112],
  ['lg-tv', 'contrast', 'FF', 'not read'],
  ['samsung-exlink', 'input', '55 00 00', 'Component 1'],
  ['sony-bravia', 'volume', '01', 'not read'],
])('the advice on a %s whose %s reads %s fixes it', (model, name, data, value) => {
  expect(follow(model, name, data)).toBe(value);
});

test.each(catalogue.ids)(
  '%s gets advice that check accepts and that ends the warning, whatever it reads',
  (model) => {
    const profile = profileOf(model);
    const odd =
      profile.driver.radix === 16
        ? ['EE', 'FF', 'EE EE EE EE EE EE EE EE EE']
        : ['None', "a: 'b', #{c}", '-7', 'null', '999999'];
    const unlisted = profile.controls
      .filter(({ name, query }) => query && !name.includes('volume'))
      .slice(0, 7)
      .flatMap((control) => odd.map((data) => ({ control, data })))
      .filter(
        ({ control, data }) =>
          decodeValue(control, data, profile.driver.radix) === null && adviceOn(profile, control.name, data),
      );
    expect(unlisted.filter(({ control, data }) => follow(model, control.name, data) === null)).toEqual([]);
  },
);

test('nobody is told to raise the max of a volume', () => {
  const advice = adviceOn(profileOf('lg-tv'), 'volume', '70');
  expect(advice).toMatch(/^volume reports 70, which is not a value from 0 to 100/);
  expect(advice).not.toContain('max');
});

test('an input that the device does not offer is named', () => {
  const profile = profileOf('benq-projector', { inputs: ['HDMI 1'] });
  expect(adviceOn(profile, 'input', 'HDMI3')).toMatch(/Add HDMI 3 to this device's inputs$/);
});

test("a user's own profile is to be added to, not replaced", () => {
  const profile = withProfile('lg-tv', 'extends: lg-tv');
  expect(adviceOn(profile, 'contrast', '70')).toMatch(
    /Merge this into your profile lg-tv: \{ controls: \{ contrast: \{ max: 112/,
  );
});

test("a user's name for a code outlives a later release's", () => {
  const profile = withProfile(
    'benq-projector',
    'extends: benq-projector\ncontrols: { input: { options: { Stick: hdmi3 } } }',
  );
  expect(decodeValue(required(controlNamed(profile, 'input')), 'HDMI3', 10)).toBe('Stick');
});

test('a reading as long as a profile allows is added, and a longer one is not', () => {
  expect(follow('benq-projector', 'power', 'X'.repeat(200))).toBe('ON');
  expect(follow('benq-projector', 'input', 'X'.repeat(196))).not.toBe('not read');
  expect(follow('benq-projector', 'power', 'X'.repeat(201))).toBe('not read');
});
