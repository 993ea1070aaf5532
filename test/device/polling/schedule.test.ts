import { describe, expect, test } from '@jest/globals';
import { controlNamed, optionsOf, type Control } from '../../../src/profile/profile.js';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { ascii, catalogue, profileOf, required } from '../../support/helpers.js';

/** Power, input, volume, mute and one more query have to fit in a poll cycle. */
const fitsPollCycle = (model: string) => profileOf(model).timing.gapMs <= 1000;
const polled = catalogue.ids.filter((model) => profileOf(model).controls.some(({ query }) => query));

/** Two values that the remote could choose and that a query can distinguish. */
function valuesOf(control: Control) {
  if (control.type === 'number') return [control.min + 1, control.min + 2];
  if (control.type === 'switch') return ['ON', 'OFF'];
  const reportable = optionsOf(control).filter(({ name }) => control.query?.meanings.flat().includes(name));
  return reportable.slice(0, 2).map(({ name }) => name);
}

describe.each(polled.filter(fitsPollCycle))('%s, with the shipped settings', (model) => {
  test("shows the remote's input, volume and mute within 6 s, whenever it is used", async () => {
    const { simulator, state } = await startDevice(model);
    const frequent = profileOf(model).controls.filter(
      ({ name, query }) => query && ['input', 'volume', 'mute'].includes(name),
    );
    await advanceTime(1000);
    for (let turn = 0; turn < 12; turn++) {
      const chosen = Object.fromEntries(
        frequent.map((control) => [control.name, required(valuesOf(control)[turn % 2])]),
      );
      for (const [name, value] of Object.entries(chosen)) simulator.firmware.values.set(name, value);
      await advanceTime(6000);
      expect(state()).toMatchObject(chosen);
      await advanceTime(370);
    }
  });

  test('gets fewer than 120 queries a minute, and every query at least once a minute', async () => {
    const { codes } = await startDevice(model);
    const queryCodes = new Set(profileOf(model).controls.flatMap(({ query }) => query?.code ?? []));
    for (let minute = 0; minute < 3; minute++) {
      await advanceTime(60_000);
      const heard = codes.splice(0);
      expect(heard.length).toBeLessThan(120);
      expect(new Set(heard).size).toBeGreaterThanOrEqual(queryCodes.size);
    }
  });
});

test.each(polled.filter((model) => controlNamed(profileOf(model), 'power')?.query))(
  '%s shows within 15 s that the remote has turned it off, just after a power query',
  async (model) => {
    const { simulator, state, codes } = await startDevice(model);
    const { firmware } = simulator;
    const powerQuery = controlNamed(profileOf(model), 'power')?.query?.code;
    await advanceTime(20_000);
    codes.length = 0;
    while (!codes.some((code) => code === powerQuery)) await advanceTime(100);
    firmware.isSilentInStandby = profileOf(model).silentInStandby;
    firmware.powerChangeMs = { on: 0, off: 0 };
    firmware.switchPower('off');
    await advanceTime(15_000);
    expect(state().power).toBe('OFF');
  },
);

const countOf = (codes: string[], code: string) => codes.filter((sent) => sent === code).length;

test('a change of input or power brings the other settings at once', async () => {
  const { simulator, state, send } = await startDevice('lg-tv');
  await advanceTime(3000);
  simulator.firmware.values.set('input', 'HDMI 2').set('contrast', 11);
  await advanceTime(6000);
  expect(state().contrast).toBe(11);
  send({ power: 'OFF' });
  await advanceTime(12_000);
  simulator.firmware.values.set('contrast', 12);
  simulator.firmware.switchPower('on');
  await advanceTime(10_000);
  expect(state().contrast).toBe(12);
});

test('a preset brings the other settings at once, and a key does not', async () => {
  const { send, codes } = await startDevice('denon-receiver');
  const queriesAfter = async (command: Record<string, string>) => {
    await advanceTime(60_000);
    codes.length = 0;
    send(command);
    await advanceTime(9000);
    return new Set(codes).size;
  };
  const queryCount = new Set(profileOf('denon-receiver').controls.flatMap(({ query }) => query?.code ?? []))
    .size;
  expect(await queriesAfter({ key: 'Up' })).toBeLessThan(queryCount);
  expect(await queriesAfter({ quick_select: '1' })).toBeGreaterThan(queryCount);
});

test('a command waits for one exchange at most, even while every control is being queried', async () => {
  const { send, results, writes } = await startDevice('nec-projector');
  for (let volume = 1; volume < 20; volume++) {
    await advanceTime(1730);
    const before = writes.length;
    send({ volume });
    await advanceTime(620);
    expect(writes[before]?.bytes.subarray(0, 2)).toEqual(Buffer.of(0x03, 0x10));
    expect(results.at(-1)).toMatchObject({ value: volume, status: 'ok' });
  }
});

test.each([
  ['1s', 60, 6],
  ['30s', 2, 2],
  ['2m', 1, 1],
])(
  'a poll_interval of %s gives %d volume queries in a minute, and %d or more of the rest',
  async (poll_interval, frequent, infrequent) => {
    const { codes } = await startDevice('lg-tv', { poll_interval });
    await advanceTime(59_900);
    expect(Math.abs(countOf(codes, 'kf FF') - frequent)).toBeLessThanOrEqual(frequent / 30);
    expect(countOf(codes, 'kg FF')).toBeGreaterThanOrEqual(infrequent);
  },
);

describe('an unsupported query', () => {
  /** Starts an LG that gives this reply, or none, to its backlight query. */
  async function startWithBacklightReply(answer: string) {
    const prepare = (simulator: SimulatedDevice) => {
      const send = simulator.send;
      let isBacklightQuery = false;
      simulator.nextFault = (code) => void (isBacklightQuery = code === 'mg FF');
      simulator.send = (bytes) => {
        if (!isBacklightQuery) send(bytes);
        else if (answer !== '') send(ascii(answer));
      };
    };
    const harness = await startDevice('lg-tv', { prepare });
    await advanceTime(600_000);
    const mentions = () => harness.logs.at('info', 'warn').filter((line) => line.includes('backlight'));
    return { ...harness, mentions, queryCount: () => countOf(harness.codes, 'mg FF') };
  }

  test.each([
    ['g 01 NG01x', [2, 3, 4, 5]],
    ['g 01 NG00x', [2, 3, 4, 5]],
    ['', [2, 3, 4, 5]],
  ])('is logged once, and rarely retried after %j', async (answer, counts) => {
    const { queryCount, mentions, simulator, state } = await startWithBacklightReply(answer);
    const seen = [queryCount()];
    simulator.firmware.values.set('input', 'HDMI 2');
    await advanceTime(600_000);
    seen.push(queryCount());
    await advanceTime(3_600_000);
    seen.push(queryCount());
    simulator.firmware.switchPower('off');
    await advanceTime(30_000);
    simulator.firmware.switchPower('on');
    await advanceTime(60_000);
    expect([...seen, queryCount()]).toEqual(counts);
    expect(mentions()).toEqual([expect.stringContaining('does not report its backlight')]);
    expect(state()).toMatchObject({ backlight: null, responding: true, last_error: null });
  });

  test('is logged once, and still polled, after a busy reply', async () => {
    const { queryCount, mentions } = await startWithBacklightReply('g 01 NG03x');
    expect([queryCount() > 10, mentions()]).toEqual([true, [expect.stringContaining('It is still polled')]]);
  });
});

describe('a fault', () => {
  test('is still known once the device has shut itself down', async () => {
    const { simulator, state } = await startDevice('epson-projector');
    await advanceTime(10_000);
    const fault = required(controlNamed(profileOf('epson-projector'), 'fault')?.query?.meanings[1])[1];
    simulator.firmware.values.set('fault', fault);
    simulator.firmware.switchPower('off');
    await advanceTime(20_000);
    expect(state()).toMatchObject({ power: 'OFF', input: null, fault });
  });

  test('is queried only once in standby if the device does not report it there', async () => {
    const prepare = (simulator: SimulatedDevice) =>
      (simulator.nextFault = (code) => (code === 'ERR?' ? { kind: 'busy' } : undefined));
    const { codes, logs } = await startDevice('epson-projector', { isOn: false, prepare });
    await advanceTime(600_000);
    expect([countOf(codes, 'ERR?'), logs.problems()]).toEqual([1, []]);
  });
});
