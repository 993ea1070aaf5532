import { describe, expect, test } from '@jest/globals';
import { toHex } from '../../../src/common/bytes.js';
import { controlNamed } from '../../../src/profile/profile.js';
import { catalogue } from '../../support/helpers.js';
import { startDevice, advanceTime } from '../../support/device-harness.js';

const UNPOLLED = { poll_interval: '0' };
const text = (line: string) => toHex(Buffer.from(line));

// Each frame is worked out by hand from its source's code and the protocol's checksum.
const STEP_CODES = [
  ['samsung-exlink', '08 22 01 00 01 00 D4', '08 22 01 00 02 00 D3'],
  ['sony-bravia', '8C 00 05 03 00 00 94', '8C 00 05 03 00 01 95'],
  ['samsung-mdc', 'AA 62 01 01 00 64', 'AA 62 01 01 01 65'],
  ['nec-projector', '02 0F 00 00 02 84 00 97', '02 0F 00 00 02 85 00 98'],
  ['lg-tv', text('mc 01 02\r'), text('mc 01 03\r')],
  ['panasonic-projector', text('\x02AUU\x03'), text('\x02AUD\x03')],
  ['epson-projector', text('VOL INC\r'), text('VOL DEC\r')],
  ['optoma-projector', text('~00140 18\r'), text('~00140 17\r')],
] as const;

describe.each(STEP_CODES)('%s', (model, up, down) => {
  test('steps an unknown volume by its own codes, and leaves it unknown', async () => {
    const { send, writes, statuses, state } = await startDevice(model, UNPOLLED);
    send({ volume: 'up' });
    send({ volume: 'down' });
    await advanceTime(5000);
    expect(writes.map(({ bytes }) => toHex(bytes)).filter((hex) => hex === up || hex === down)).toEqual([
      up,
      down,
    ]);
    expect([statuses(), state().volume]).toEqual([['ok', 'ok'], null]);
  });

  test('never gets a step code twice, and forgets the volume after silence', async () => {
    const { send, injectFaults, writes, results, state } = await startDevice(model, {
      ...UNPOLLED,
      saved: { volume: 5 },
    });
    injectFaults('lose-reply');
    send({ volume: 'up' });
    await advanceTime(60_000);
    expect(writes.map(({ bytes }) => toHex(bytes))).toEqual([up]);
    expect(results).toMatchObject([{ status: 'timeout', attempts: 1 }]);
    expect(state().volume).toBeNull();
  });
});

const VOLUMES = catalogue.all().flatMap((profile) => {
  const volume = controlNamed(profile, 'volume');
  // If a device confirms nothing, only a query can give its volume.
  return volume?.type === 'number' && !profile.driver.confirmsNothing
    ? [{ model: profile.id, step: volume.step }]
    : [];
});

describe.each([
  ['polled', {}],
  ['not polled', UNPOLLED],
])('five presses at once are five steps, %s', (_, options) => {
  test.each(VOLUMES)('on $model', async ({ model, step }) => {
    const { simulator, send, statuses, state } = await startDevice(model, options);
    send({ volume: 2 });
    await advanceTime(10_000);
    for (let press = 0; press < 5; press++) send({ volume: 'up' });
    await advanceTime(20_000);
    expect(statuses()).toEqual(Array(6).fill('ok'));
    expect([simulator.firmware.values.get('volume'), state().volume]).toEqual([2 + 5 * step, 2 + 5 * step]);
  });
});

test('a device that confirms nothing is queried before each step', async () => {
  const { simulator, send, statuses, state } = await startDevice('casio-projector');
  send({ volume: 2 });
  for (let press = 0; press < 5; press++) send({ volume: 'up' });
  await advanceTime(20_000);
  expect([statuses(), simulator.firmware.values.get('volume'), state().volume]).toEqual([
    Array(6).fill('sent'),
    7,
    7,
  ]);
});

test('an outdated assumed state does not make the volume jump', async () => {
  const { simulator, send } = await startDevice('samsung-exlink', {
    saved: { power: 'ON', volume: 40 },
    prepare: ({ firmware }) => (firmware.ignoresQueries = true),
  });
  simulator.firmware.values.set('volume', 8);
  send({ volume: 'up' });
  await advanceTime(20_000);
  expect(simulator.firmware.values.get('volume')).toBe(9);
});

test('a volume that can no longer be queried is still stepped', async () => {
  const { simulator, send, statuses } = await startDevice('samsung-mdc');
  await advanceTime(5000);
  simulator.firmware.values.set('volume', 8);
  simulator.firmware.ignoresQueries = true;
  send({ volume: 'down' });
  await advanceTime(20_000);
  expect([statuses(), simulator.firmware.values.get('volume')]).toEqual([['ok'], 7]);
});

test('with neither a value nor a code, the failure says what to do', async () => {
  const { send, results, writes } = await startDevice('samsung-dlp');
  send({ volume: 'up' });
  await advanceTime(100);
  expect(results).toMatchObject([
    { status: 'state_unknown', message: expect.stringContaining('Set it to a number from 0 to 100 once') },
  ]);
  expect(writes).toEqual([]);
});
