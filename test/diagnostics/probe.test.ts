import { isDeepStrictEqual } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import { ANSWER_TIMEOUT_MS, silentProbeMs } from '../../src/diagnostics/probe/probe.js';
import { planProbe, type ProbeRequest } from '../../src/diagnostics/probe/plan.js';
import { queryCheck } from '../../src/diagnostics/probe/model-check.js';
import { matchesIn, modelsInOrder, search } from '../../src/diagnostics/probe/search.js';
import { optionsOf } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { ascii, catalogue, hex, profileOf } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { av2mqtt } from '../support/program.js';

const probeRequests = planProbe(catalogue.all());

/** Includes every query of models that share a probe request, because the probe may send those next. */
const ALL_PACKETS = [
  ...probeRequests.map(({ checks }) => checks[0].bytes),
  ...[
    ...new Set(
      probeRequests.flatMap(({ checks }) =>
        checks.length > 1 && checks[0].isQuery ? checks.map(({ profile }) => profile) : [],
      ),
    ),
  ].flatMap((profile) => profile.controls.flatMap((control) => queryCheck(profile, control, 1)?.bytes ?? [])),
];

/** The makers document these forms as queries: LG's data FF, a closing question mark, and Ex-Link's F0. */
const QUERY_PATTERNS = [/^[a-z]{2}ff$/, /\?$/, /^f0000000$/];

/** Runs the probe against a simulator that receives garbage at any baud rate but its own. */
function runProbe(model: string, baudRate: number, power: 'on' | 'off') {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const simulator = new SimulatedDevice(profileOf(model));
  simulator.firmware.power = power;
  const before = JSON.stringify([power, ...simulator.firmware.values]);
  function ask(request: ProbeRequest) {
    const answers: Buffer[] = [];
    simulator.send = (bytes) => answers.push(bytes);
    simulator.receive(request.baudRate === baudRate ? request.checks[0].bytes : hex('F8 80'));
    jest.advanceTimersByTime(ANSWER_TIMEOUT_MS);
    return request.baudRate === baudRate ? Buffer.concat(answers) : Buffer.alloc(0);
  }

  const probe = search(probeRequests);
  let step = probe.next();
  while (!step.done) {
    const first = ask(step.value);
    const isAgain = (step.value.isSentTwice || first.length > 0) && matchesIn(step.value, first).length === 0;
    step = probe.next(isAgain ? ask(step.value) : first);
  }
  const models = step.value && modelsInOrder(step.value).map(({ id }) => id);
  return {
    models,
    isUnchanged: before === JSON.stringify([simulator.firmware.power, ...simulator.firmware.values]),
  };
}

/** Models that the probe cannot distinguish from a likelier one, because they have no queries or the same ones. */
const IDENTIFIED_AS: Record<string, string> = {
  'sim2-ht305e': 'fdp-dlphd10',
};

describe.each(catalogue.ids)('%s', (model) => {
  const profile = profileOf(model);

  test('is distinguished from the others while on', () => {
    const { models, isUnchanged } = runProbe(model, profile.serial.baudRate, 'on');
    expect(models).toContain(model);
    expect(models?.[0]).toBe(IDENTIFIED_AS[model] ?? model);
    expect(isUnchanged).toBe(true);
  });

  test.each([9600, 19200, 38400, 115200])('is found in standby at %d baud', (baudRate) => {
    expect(runProbe(model, baudRate, 'off')).toEqual({
      models: expect.arrayContaining([model]),
      isUnchanged: true,
    });
  });

  test('takes no packet of any probe for a command, alone or behind another', () => {
    jest.useFakeTimers();
    onTestEnd(() => jest.useRealTimers());
    const simulator = new SimulatedDevice(profile);
    const heard = new Set<string>();
    simulator.onRequest = (code) => heard.add(code ?? '');
    for (const bytes of ALL_PACKETS) {
      const alone = new SimulatedDevice(profile);
      alone.onRequest = simulator.onRequest;
      for (const each of [alone, simulator]) each.receive(bytes);
    }

    const bare = (code: string) => code.replace(/\s/g, '').toLowerCase();
    const queryCodes = catalogue
      .all()
      .filter(({ protocol }) => isDeepStrictEqual(protocol, profile.protocol))
      .flatMap(({ controls }) =>
        controls.flatMap(({ query }) => (query ? [query, ...query.alternatives] : [])),
      )
      .map(({ code }) => bare(code));
    // Any line of text parses as a request, so for text protocols check that it does not start like a command.
    const starts = profile.controls
      .flatMap((control) =>
        control.type === 'number' ? [control.template] : optionsOf(control).map(({ code }) => code),
      )
      .map((code) => bare(code.replace(/<value.*/, '')));
    const isText =
      profile.protocol.driver === 'text' || ('isText' in profile.protocol && profile.protocol.isText);
    const isQuery = (code: string) =>
      queryCodes.includes(code) || QUERY_PATTERNS.some((form) => form.test(code));
    const commands = [...heard].map(bare).filter((code) => code !== '' && !isQuery(code));
    expect(commands.filter((code) => !isText || starts.some((start) => code.startsWith(start)))).toEqual([]);
  });
});

test('a silent port takes under 55 s of waiting, with the likeliest makers first', () => {
  expect(silentProbeMs(probeRequests)).toBeLessThan(55_000);
  expect(probeRequests.slice(0, 2).map(({ checks }) => checks[0].profile.id)).toEqual([
    'epson-projector',
    'lg-tv',
  ]);
});

test('it sends these bytes and no others: queries, and packets that must be refused', () => {
  expect([...new Set(probeRequests.map(({ checks }) => checks[0].bytes.toString('latin1')))].sort()).toEqual(
    [
      ...['ka 01 FF\r', 'PWR?\r', '\r*pow=?#\r', '~00124 1\r', '\x02Q$S\x03'],
      ...[
        '\x02QPW\x03',
        '* 0 Lamp ?\r',
        'POWR?   \r',
        'V99G0007\r',
        '(PWR?)',
        '00vP\r',
        '00vST\r',
        '?\x89\x01PW\n',
      ],
      ...[
        '00 85 00 00 01 01 87',
        '83 00 00 FF FF 81',
        'AA 11 01 00 12',
        'AA 11 00 00 11',
        'AA 11 FF 00 10',
        '08 22 F0 00 00 00 E6',
        '08 22 F0 00 00 00 00',
        'BE EF 02 06 00',
        'BE EF 03 06 00 19 D3 02 00 00 60 00 00',
        'A9 01 02 01 00 00 03 9A',
        '07 14 00 05 00 34 00 00 11 00 5E',
        '05 01 00 19 1D',
        'A6 01 00 00 00 03 01 19 BC',
        '01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D',
      ].map((text) => hex(text).toString('latin1')),
    ].sort(),
  );
});

test('of two models that answer alike in standby, the fuller is suggested', () => {
  expect(runProbe('lg-an110', 9600, 'off').models).toEqual(['lg-tv', 'lg-an110']);
});

test('a 15 within garbage is not taken for a SIM2', () => {
  expect(probeRequests.flatMap((request) => matchesIn(request, hex('F8 15 80')))).toEqual([]);
});

test('on a port, it prints the settings for the device that answers', async () => {
  const { path } = simulatorOnPty('epson-projector');
  expect(await av2mqtt(['probe', path])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `its power is ON. For the configuration:\n  model: epson-projector\n  port: ${path}\n`,
    ),
  });
});

test('an MDC display with id 0 is found, with its id', async () => {
  const { path } = simulatorOnPty('samsung-mdc', undefined, 0);
  const { stdout } = await av2mqtt(['probe', path, '--baud-rate', '9600']);
  expect(stdout).toContain(`model: samsung-mdc\n  port: ${path}\n  set_id: 0\n`);
});

test.each([
  ['\x02ER401\x03', ['panasonic-projector', 'panasonic-display']],
  ['>*pow=?#\r\r\n*Block item#\r\n', ['benq-projector']],
  ['a 00 OK01x', ['lg-tv']],
  ['ERR\r:', []],
  ['F\r', []],
  ['\xF8\x80\x80?\xF8\x80\x80\xF8', []],
])('the answer %j is taken for %j', (answer, models) => {
  const found = probeRequests.flatMap((request) => matchesIn(request, ascii(answer)).slice(0, 1));
  expect([...new Set(found.map(({ profile }) => profile.id))]).toEqual(models);
});

test('it tells silence, an echo and garbage apart', async () => {
  const silent = openTestPty();
  const looped = openTestPty();
  const garbled = openTestPty();
  looped.deviceEnd.on('data', looped.answer);
  garbled.deviceEnd.on('data', () => garbled.answer(hex('F8 80')));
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
