import { expect, jest, test } from '@jest/globals';
import { planProbe } from '../../src/cli/probe/plan.js';
import { SimulatedSet } from '../../src/simulator/set.js';
import { ascii, catalogue, hex, profileOf } from '../support/basics.js';
import { onTestEnd } from '../support/cleanup.js';
import { cable, setOnCable } from '../support/cable.js';
import { av2mqtt } from '../support/program.js';

const questions = planProbe(catalogue.all());

/** Puts each question twice to a set that hears only its own speed, and sees garbage at any other. */
function interrogate(model: string, baudRate: number, power: 'on' | 'off') {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const set = new SimulatedSet(profileOf(model));
  set.model.power = power;
  const before = JSON.stringify([power, ...set.model.values]);
  const found = questions.filter((question) =>
    [1, 2].some(() => {
      const answers: Buffer[] = [];
      set.send = (bytes) => answers.push(bytes);
      set.receive(question.baudRate === baudRate ? question.bytes : hex('F8 80'));
      jest.advanceTimersByTime(400);
      return question.baudRate === baudRate && question.recognise(Buffer.concat(answers)) !== undefined;
    }),
  );
  return { first: found[0], isUnchanged: before === JSON.stringify([set.model.power, ...set.model.values]) };
}

test.each(catalogue.ids)(
  '%s is found at its own speed and at another, and nothing on it changes',
  (model) => {
    for (const [baudRate, power] of [
      [profileOf(model).serial.baudRate, 'on'],
      [38400, 'off'],
    ] as const) {
      const { first, isUnchanged } = interrogate(model, baudRate, power);
      expect(first?.profiles.map(({ id }) => id)).toContain(model);
      expect(isUnchanged).toBe(true);
    }
  },
);

test('it sends these bytes and no others: reads, and packets that must be refused', () => {
  expect([...new Set(questions.map(({ bytes }) => bytes.toString('latin1')))].sort()).toEqual(
    [
      ...['ka 01 FF\r', 'PWR?\r', '\r*pow=?#\r', '~00124 1\r', '\x02Q$S\x03'],
      ...[
        '00 85 00 00 01 01 87',
        '83 00 00 FF FF 81',
        'AA 11 01 00 12',
        'AA 11 00 00 11',
        'AA 11 FF 00 10',
        '08 22 F0 00 00 00 E6',
        '08 22 F0 00 00 00 00',
        'BE EF 02 06 00',
      ].map((text) => hex(text).toString('latin1')),
    ].sort(),
  );
});

test('of two models that answer alike, the fuller is suggested', () => {
  expect(interrogate('lg-tv', 9600, 'on').first?.profiles.map(({ id }) => id)).toEqual(['lg-tv', 'lg-an110']);
});

test('a 15 within garbage is not taken for a SIM2', () => {
  expect(questions.filter(({ recognise }) => recognise(hex('F8 15 80')) !== undefined)).toEqual([]);
});

test('on a port, it prints the settings for the set that answers', async () => {
  const { path } = setOnCable('epson-projector');
  expect(await av2mqtt(['probe', path])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `its power is ON. For the configuration:\n  model: epson-projector\n  port: ${path}\n`,
    ),
  });
});

test('an MDC display with id 0 is found, with its id', async () => {
  const { path } = setOnCable('samsung-mdc', undefined, 0);
  const { stdout } = await av2mqtt(['probe', path, '--baud-rate', '9600']);
  expect(stdout).toContain(`model: samsung-mdc\n  port: ${path}\n  set_id: 0\n`);
});

test.each([
  ['\x02ER401\x03', ['panasonic-projector']],
  ['>*pow=?#\r\r\n*Block item#\r\n', ['benq-projector']],
  ['a 00 OK01x', ['lg-tv']],
  ['ERR\r:', []],
  ['F\r', []],
])('the answer %j is taken for %j', (answer, models) => {
  const found = questions.filter(({ recognise }) => recognise(ascii(answer)) !== undefined);
  expect([...new Set(found.map(({ profiles }) => profiles[0].id))]).toEqual(models);
});

test('it tells silence, an echo and garbage apart', async () => {
  const [silent, looped, garbled] = [cable(), cable(), cable()];
  looped.far.on('data', looped.answer);
  garbled.far.on('data', () => garbled.answer(hex('F8 80')));
  const results = await Promise.all(
    [silent, looped, garbled].map(({ path }) => av2mqtt(['probe', path, '--baud-rate', '9600'])),
  );
  expect(results).toMatchObject(
    [/Nothing answered[^]*standby/, /our own bytes came back/, /baud rate/].map((message) => ({
      code: 1,
      stderr: expect.stringMatching(message),
    })),
  );
});
