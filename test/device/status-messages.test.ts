import { describe, expect, test } from '@jest/globals';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { profileErrorsOf } from '../support/config.js';
import { advanceTime, startDevice, startDevicesOnLine } from '../support/device-harness.js';
import { answering } from '../support/firmware.js';
import { ascii, deviceOf, hex, profileOf, required } from '../support/helpers.js';

/** The device has been polled, and ignores these codes. */
async function startPolled(model: string, ...ignored: string[]) {
  const prepare = answering(Object.fromEntries(ignored.map((code) => [code, () => undefined])));
  const device = await startDevice(model, { prepare });
  await advanceTime(1000);
  const receive = (text: string) => {
    device.injectBytes(ascii(text));
  };
  return { ...device, receive };
}

const replacing = (code: string, reply: string) => (simulator: SimulatedDevice) => {
  simulator.alterReply = (usual, request) => (request.includes(code) ? ascii(reply) : usual);
};

describe('an unsolicited line', () => {
  test.each([
    ['MV055\rMVMAX 80\r', { volume: 5.5 }],
    ['MV995\r', { volume: 0 }],
    ['SITV\r', { input: 'TV' }],
    ['SIPHONO\r', { input: null }],
    ['MV99\r', { volume: null }],
    ['Z2ON\r', { zone2_power: 'ON' }],
    ['Z230\r', { zone2_volume: 30 }],
    ['Z2TV\r', { zone2_input: 'TV' }],
    ['Z2MUON\r', { zone2_mute: 'ON' }],
    ['Z2CVFL 50\rZ2SLPOFF\rPSBAS 50\rSSINFAISSIG 02\rSI?\r', {}],
  ])('%j changes only %j, at once, also byte by byte', async (text, change) => {
    const { state, receive } = await startPolled('test-receiver');
    const before = state();
    for (const character of text) receive(character);
    expect(state()).toEqual({ ...before, ...change });
  });

  test('changes the power', async () => {
    const { state, receive } = await startPolled('test-receiver');
    receive('PWSTANDBY\r');
    expect(state().power).toBe('OFF');
    receive('PWON\r');
    expect(state().power).toBe('ON');
  });

  test('counts in the middle of an exchange, and confirms only the value that was sent', async () => {
    const { state, send, statuses, receive } = await startPolled('test-receiver', 'MV45');
    send({ volume: 45 });
    receive('MUON\rMV455\rMVMAX 45\rZ245\r');
    expect([statuses(), state()]).toMatchObject([[], { mute: 'ON', volume: 45.5, zone2_volume: 45 }]);
    receive('MV45\rMVMAX 80\r');
    expect([statuses(), state().volume]).toEqual([['ok'], 45]);
  });

  test('that began before the request confirms nothing by its end', async () => {
    const { state, send, statuses, receive } = await startPolled('test-receiver', 'MUON');
    receive('Z2');
    send({ mute: 'ON' });
    receive('MUON\r');
    expect([statuses(), state()]).toMatchObject([[], { mute: 'OFF', zone2_mute: 'ON' }]);
  });

  test('answers no other query', async () => {
    const prepare = replacing('MV?', 'MVMAX 98\rZ220\rMV80\r');
    const { history } = await startDevice('test-receiver', { prepare });
    await advanceTime(1000);
    expect(history('volume')).toEqual([null, 80]);
  });

  test("comes from the simulator's remote", async () => {
    const { simulator, state } = await startPolled('test-receiver');
    simulator.firmware.values.set('volume', 20.5);
    await advanceTime(1);
    expect(state().volume).toBe(20.5);
  });
});

describe('a command that gets no confirmation', () => {
  test('fails, and the state keeps what the knob has set', async () => {
    const { state, send, results, simulator } = await startPolled('test-receiver', 'MV45');
    send({ volume: 45 });
    simulator.firmware.values.set('volume', 30);
    while (results.length === 0) await advanceTime(100);
    expect(results).toMatchObject([
      { status: 'timeout', message: expect.stringContaining('ignores this command') },
    ]);
    expect(state().volume).toBe(30);
  });

  test('is unchanged if the device already has the value', async () => {
    const { send, results } = await startPolled('test-receiver', 'SICD');
    send({ input: 'CD' });
    await advanceTime(3000);
    expect(results).toMatchObject([{ status: 'unchanged', attempts: 1 }]);
  });

  test('is not confirmed by its echo', async () => {
    const prepare = (simulator: SimulatedDevice) => {
      simulator.alterReply = (reply, request) =>
        request.includes('?') ? Buffer.concat([request, reply]) : request;
      answering({ MV45: () => ({ kind: 'done' }) })(simulator);
    };
    const { send, statuses, history } = await startDevice('test-receiver', { prepare });
    await advanceTime(1000);
    send({ volume: 45 });
    await advanceTime(15_000);
    expect([statuses(), history('volume')]).toEqual([['timeout'], [null, 49]]);
  });
});

test('a second zone is polled and set in standby, and says nothing about the power', async () => {
  const { send, state, statuses, history, simulator } = await startDevice('test-receiver', { isOn: false });
  await advanceTime(1000);
  expect(state()).toMatchObject({ zone2_volume: 49, volume: null });
  send({ zone2_volume: 20 });
  await advanceTime(10);
  expect(statuses()).toEqual(['ok']);
  for (const power of ['on', 'off'] as const) {
    simulator.firmware.switchPower(power);
    await advanceTime(20_000);
  }
  expect([history('zone2_volume'), history('power')]).toEqual([
    [null, 49, 20],
    [null, 'OFF', 'ON', 'OFF'],
  ]);
});

test('a prompt does not confirm a setting that a zone in standby has ignored', async () => {
  const prepare = answering({ '<<id>VO05': () => ({ kind: 'done' }) });
  const { send, results, state } = await startDevice('test-amplifier', { isOn: false, prepare });
  await advanceTime(1000);
  send({ volume: 5 });
  await advanceTime(3000);
  expect([results, state().volume]).toMatchObject([[{ status: 'rejected' }], 19]);
});

test('a control has its own confirmation, or none', async () => {
  const { send, statuses, receive } = await startPolled('test-receiver', 'MEM1');
  send({ key: 'Up', memory: 'Store' });
  await advanceTime(100);
  receive('MV20\r');
  expect(statuses()).toEqual(['sent']);
  receive('STORED\r');
  expect(statuses()).toEqual(['sent', 'ok']);
});

describe('a reply with several controls', () => {
  test.each([
    [
      'test-receiver',
      'Z2?',
      'Z2ON\rZ2TV\rZ240\r',
      { zone2_power: 'ON', zone2_input: 'TV', zone2_volume: 40 },
    ],
    ['test-receiver', 'Z2?', 'Z2ON\rZ2PHONO\rZ240\r', { zone2_input: null, zone2_volume: 40 }],
    [
      'test-amplifier',
      '?11',
      '?11\r\n#>1100010000200507100201\r\r\n#',
      { power: 'ON', volume: 20, treble: -2, input: 'Two' },
    ],
    [
      'test-json',
      'timer ?',
      '[{"operation":128},{"light_src":123},{"prev_light_src":0}]\r\n',
      { lamp_hours: 123, operation_hours: 128 },
    ],
  ])('of %s is requested once: %s gives %j', async (model, code, reply, values) => {
    const { writes, state } = await startDevice(model, { prepare: replacing(code, reply) });
    await advanceTime(4000);
    expect(state()).toMatchObject(values);
    expect(writes.filter(({ bytes }) => bytes.includes(code))).toHaveLength(1);
  });

  test('of a shipped model is requested once too', async () => {
    const { codes } = await startDevice('nec-projector');
    await advanceTime(4000);
    expect(codes).toEqual([...new Set(codes)]);
  });
});

test("a refusal can repeat a part of the code, and another command's does not count", () => {
  const { driver } = profileOf('test-json');
  const request = { code: 'input ?', setId: 1, isQuery: true };
  const kinds = ['inpN/A\r', 'powN/A\r'].map(
    (text) => driver.decode(ascii(text), request, Buffer.alloc(0))?.kind,
  );
  expect(kinds).toEqual(['refused', undefined]);
});

describe('Set IDs in text', () => {
  test('only the addressed device on a port changes', async () => {
    const { devices, writes, injectBytes } = await startDevicesOnLine('test-amplifier', {}, { set_id: 12 });
    await advanceTime(1000);
    required(devices[1]).send({ volume: 11 });
    await advanceTime(100);
    expect(writes.at(-1)?.bytes.toString()).toBe('<12VO11\r');
    expect(devices.map(({ state }) => state().volume)).toEqual([19, 11]);
    injectBytes(ascii('>1100010000050707100201\r\r\n#'));
    expect(devices.map(({ state }) => state().volume)).toEqual([5, 11]);
  });

  test('an answer with another Set ID is named', async () => {
    const prepare = replacing('?11', '?11\r\n#>1200010000200507100201\r\r\n#');
    const { state } = await startDevice('test-amplifier', { prepare });
    await advanceTime(40_000);
    expect(state().last_error).toContain('the answer came with Set ID 12, not 11');
  });

  test('the default is the first, and one in a gap is refused', () => {
    expect(deviceOf('test-amplifier').setId).toBe(11);
    expect(() => deviceOf('test-amplifier', { set_id: 17 })).toThrow('Use 11 to 16 or 21 to 26');
  });
});

test('a binary status frame updates its control, and confirms only its own command', async () => {
  const { send, state, statuses, writes, injectBytes } = await startPolled('test-binary-receiver', '20 0B');
  send({ volume: 5.5 });
  expect(writes.at(-1)?.bytes).toEqual(hex('A5 01 02 20 0B 28'));
  // The input, another volume, and our volume from another Set ID.
  for (const byte of hex('5A 01 02 30 02 31  5A 01 02 20 14 37  5A 02 02 20 0B 2B'))
    injectBytes(Buffer.of(byte));
  expect([statuses(), state()]).toMatchObject([[], { input: 'TV', volume: 10 }]);
  injectBytes(hex('5A 01 02 20 0B 28'));
  send({ key: 'Up' });
  await advanceTime(100);
  expect([statuses(), state().volume]).toEqual([['ok', 'ok'], 5.5]);
});

test('the simulator refuses a code that it does not know, although the protocol has no done', async () => {
  const { simulator } = await startPolled('test-binary-receiver');
  const replies: Buffer[] = [];
  simulator.send = (bytes) => replies.push(bytes);
  simulator.receive(hex('A5 01 01 77 77'));
  await advanceTime(1);
  expect(replies).toEqual([hex('5A 01 01 EE EE')]);
});

test("max_volume also limits a zone's volume", () => {
  const { controls } = profileOf('test-receiver', { max_volume: 60.7 });
  expect(controls.flatMap((control) => (control.type === 'number' ? control.max : []))).toEqual([60.5, 60]);
});

test.each([
  ['', 'reply: MV', 'a reply has one <value>'],
  ['', 'reply: <value>', 'this matches every line'],
  ['', 'reply: <name><value>', 'no command before it'],
  [', set_ids: { max: 9 }', 'reply: MV<value>', 'neither the request nor a code has <id>'],
  [', set_ids: { ranges: [16-11] }', "reply: '<id>MV<value>'", 'is not a range'],
])('a protocol with "%s" and %s is refused', (protocol, reply, problem) => {
  const text = `driver: text
protocol: { request: "<command>\\r"${protocol} }
controls: { volume: { type: number, set: MV<value>, max: 98, ${reply} } }`;
  expect(profileErrorsOf(text)).toEqual([expect.stringContaining(problem)]);
});

describe('with polling off, as in `send`, the cable is not blamed', () => {
  test.each([
    ['for a command that is ignored', answering({ MUON: () => undefined }), /ignores this command/],
    ['for an answer that is not listed', replacing('MU', 'MUYES\r'), /the device sent "MUYES".*readings/],
  ])('%s', async (_, prepare, message) => {
    const { send, results } = await startDevice('denon-receiver', { prepare, poll_interval: '0' });
    send({ mute: 'ON' });
    await advanceTime(60_000);
    expect(results).toMatchObject([{ status: 'timeout', message: expect.stringMatching(message) }]);
  });
});
