import { describe, expect, test } from '@jest/globals';
import { controlNamed, optionsOf, type Control } from '../../../src/profile/profile.js';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { ascii, catalogue, must, profileOf } from '../../support/basics.js';
import { oneSet, pass } from '../../support/rig.js';

/** Power, input, volume, mute and one more have to fit in a round. */
const keepsUp = (model: string) => profileOf(model).timing.gapMs <= 1000;
const polled = catalogue.ids.filter((model) => profileOf(model).controls.some(({ query: read }) => read));

/** Two values that the remote could choose, and a read would tell apart. */
function valuesOf(control: Control) {
  if (control.type === 'number') return [control.min + 1, control.min + 2];
  if (control.type === 'switch') return ['ON', 'OFF'];
  const told = optionsOf(control).filter(({ name }) => control.query?.meanings.flat().includes(name));
  return told.slice(0, 2).map(({ name }) => name);
}

describe.each(polled.filter(keepsUp))('%s, with the shipped settings', (model) => {
  test("shows the remote's input, volume and mute within 6 s, whenever it is used", async () => {
    const { set, state } = await oneSet(model);
    const often = profileOf(model).controls.filter(
      ({ name, query: read }) => read && ['input', 'volume', 'mute'].includes(name),
    );
    await pass(1000);
    for (let turn = 0; turn < 12; turn++) {
      const chosen = Object.fromEntries(
        often.map((control) => [control.name, must(valuesOf(control)[turn % 2])]),
      );
      for (const [name, value] of Object.entries(chosen)) set.firmware.values.set(name, value);
      await pass(6000);
      expect(state()).toMatchObject(chosen);
      await pass(370);
    }
  });

  test('gets fewer than 120 reads in any minute, and each read in every one', async () => {
    const { codes } = await oneSet(model);
    const reads = new Set(profileOf(model).controls.flatMap(({ query: read }) => read?.code ?? []));
    for (let minute = 0; minute < 3; minute++) {
      await pass(60_000);
      const heard = codes.splice(0);
      expect(heard.length).toBeLessThan(120);
      expect(new Set(heard).size).toBeGreaterThanOrEqual(reads.size);
    }
  });
});

const countOf = (codes: string[], code: string) => codes.filter((sent) => sent === code).length;

test('a change of input or power brings the other settings at once', async () => {
  const { set, state, send } = await oneSet('lg-tv');
  await pass(3000);
  set.firmware.values.set('input', 'HDMI 2').set('contrast', 11);
  await pass(6000);
  expect(state().contrast).toBe(11);
  send({ power: 'OFF' });
  await pass(12_000);
  set.firmware.values.set('contrast', 12);
  set.firmware.switchPower('on');
  await pass(10_000);
  expect(state().contrast).toBe(12);
});

test('a command waits for one exchange at most, even while all is being read', async () => {
  const { send, results, writes } = await oneSet('nec-projector');
  for (let volume = 1; volume < 20; volume++) {
    await pass(1730);
    const before = writes.length;
    send({ volume });
    await pass(620);
    expect(writes[before]?.bytes.subarray(0, 2)).toEqual(Buffer.of(0x03, 0x10));
    expect(results.at(-1)).toMatchObject({ value: volume, status: 'ok' });
  }
});

test.each([
  ['1s', 60, 6],
  ['30s', 2, 2],
  ['2m', 1, 1],
])(
  'a poll_interval of %s gives %d volume reads in a minute, and %d or more of the rest',
  async (poll_interval, often, rare) => {
    const { codes } = await oneSet('lg-tv', { poll_interval });
    await pass(59_900);
    expect(Math.abs(countOf(codes, 'kf FF') - often)).toBeLessThanOrEqual(often / 30);
    expect(countOf(codes, 'kg FF')).toBeGreaterThanOrEqual(rare);
  },
);

describe('a read that the device lacks', () => {
  /** An LG that gives this answer, or none, when asked for its backlight. */
  async function lacking(answer: string) {
    const prepare = (set: SimulatedDevice) => {
      const send = set.send;
      let isAsked = false;
      set.nextFault = (code) => void (isAsked = code === 'mg FF');
      set.send = (bytes) => {
        if (!isAsked) send(bytes);
        else if (answer !== '') send(ascii(answer));
      };
    };
    const rig = await oneSet('lg-tv', { prepare });
    await pass(600_000);
    const mentions = () => rig.logs.at('info', 'warn').filter((line) => line.includes('backlight'));
    return { ...rig, mentions, asked: () => countOf(rig.codes, 'mg FF') };
  }

  test.each([
    ['g 01 NG01x', [2, 2, 2, 3]],
    ['g 01 NG00x', [2, 3, 4, 5]],
    ['', [2, 3, 4, 5]],
  ])('is said once, and left alone after %j', async (answer, counts) => {
    const { asked, mentions, set, state } = await lacking(answer);
    const seen = [asked()];
    set.firmware.values.set('input', 'HDMI 2');
    await pass(600_000);
    seen.push(asked());
    await pass(3_600_000);
    seen.push(asked());
    set.firmware.switchPower('off');
    await pass(30_000);
    set.firmware.switchPower('on');
    await pass(60_000);
    expect([...seen, asked()]).toEqual(counts);
    expect(mentions()).toEqual([expect.stringContaining('does not report its backlight')]);
    expect(state()).toMatchObject({ backlight: null, responding: true, last_error: null });
  });

  test('is not one that the device only puts off', async () => {
    const { asked, mentions } = await lacking('g 01 NG03x');
    expect([asked() > 10, mentions()]).toEqual([true, []]);
  });
});

describe('a fault', () => {
  test('is still known once the device has shut itself down', async () => {
    const { set, state } = await oneSet('epson-projector');
    await pass(10_000);
    const fault = must(controlNamed(profileOf('epson-projector'), 'fault')?.query?.meanings[1])[1];
    set.firmware.values.set('fault', fault);
    set.firmware.switchPower('off');
    await pass(20_000);
    expect(state()).toMatchObject({ power: 'OFF', input: null, fault });
  });

  test('is asked for once in standby where the device does not tell it there', async () => {
    const prepare = (set: SimulatedDevice) =>
      (set.nextFault = (code) => (code === 'ERR?' ? { kind: 'busy' } : undefined));
    const { codes, logs } = await oneSet('epson-projector', { isOn: false, prepare });
    await pass(600_000);
    expect([countOf(codes, 'ERR?'), logs.problems()]).toEqual([1, []]);
  });
});
