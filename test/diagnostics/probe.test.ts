import { isDeepStrictEqual } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import { ANSWER_TIMEOUT_MS } from '../../src/diagnostics/probe/send.js';
import { silentProbeMs } from '../../src/diagnostics/probe/probe.js';
import { planProbe, type ProbeRequest } from '../../src/diagnostics/probe/plan.js';
import { queryCheck } from '../../src/diagnostics/probe/model-check.js';
import { matchesIn, search } from '../../src/diagnostics/probe/search.js';
import { optionsOf } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { ascii, catalogue, hex, profileOf } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { simulatorOnPty } from '../support/cable.js';
import { av2mqtt } from '../support/program.js';

const probeRequests = planProbe(catalogue.all());

/** Includes every query of every model, because the probe may send those once a reply fits the model. */
const ALL_PACKETS = [
  ...probeRequests.map(({ checks }) => checks[0].bytes),
  ...catalogue
    .all()
    .flatMap((profile) =>
      profile.controls.flatMap((control) =>
        control.query ? queryCheck(profile, control, control.query, 1).bytes : [],
      ),
    ),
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
    const isAgain =
      (step.value.isSentTwice || first.length > 0) && matchesIn(step.value, first)[0]?.strength !== 'value';
    step = probe.next(isAgain ? ask(step.value) : first);
  }
  const models = step.value?.candidates.map(({ profile }) => profile.id);
  return {
    models,
    isUnchanged: before === JSON.stringify([simulator.firmware.power, ...simulator.firmware.values]),
  };
}

/** Models that the probe cannot distinguish from a likelier one, because they have no queries or the same ones. */
const IDENTIFIED_AS: Record<string, string> = {
  'marantz-receiver': 'denon-receiver',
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
        'ZM?\r',
        '!1PWRQSTN\r',
        '?11\r',
        'power_status ?\r\n',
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

test('one stray byte that reads as a power state does not end the search', () => {
  const probe = search(probeRequests);
  let step = probe.next();
  while (!step.done) {
    const isEpsonAt19200 =
      step.value.baudRate === 19200 && step.value.checks[0].bytes.equals(ascii('PWR?\r'));
    step = probe.next(ascii(isEpsonAt19200 ? 'PWR=01\r:' : '1'));
  }
  expect(step.value?.candidates).toMatchObject([{ profile: { id: 'epson-projector' }, baudRate: 19200 }]);
});

test('a 15 within garbage is not taken for a SIM2', () => {
  expect(probeRequests.flatMap((request) => matchesIn(request, hex('F8 15 80')))).toEqual([]);
});

test('on a port, it prints the settings for the device that answers', async () => {
  const { path } = simulatorOnPty('epson-projector');
  expect(await av2mqtt(['probe', path])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `its power is ON.\nSure: it also reports its input as epson-projector does, and no other model fits so closely.\n\nFor the configuration:\n  model: epson-projector\n  port: ${path}\n`,
    ),
  });
});

test('on a port, it prints a baud rate and a Set ID that are not the defaults', async () => {
  const { path } = simulatorOnPty('lg-tv', undefined, 7);
  const { stdout } = await av2mqtt(['probe', path, '--baud-rate', '19200', '--set-id', '7']);
  expect(stdout).toContain(`model: lg-tv\n  port: ${path}\n  baud_rate: 19200\n  set_id: 7\n`);
});

test.each([
  ['\x02ER401\x03', ['panasonic-projector', 'panasonic-display']],
  ['>*pow=?#\r\r\n*Block item#\r\n', ['benq-projector']],
  ['a 00 OK01x', ['lg-tv']],
  ['PWR=77\r:', ['epson-projector']],
  ['ERR\r:', ['epson-projector', 'sharp-aquos']],
  ['F\r', ['optoma-projector', 'vivitek-projector']],
  ['Panel ready?\r\n', []],
  ['\xF8\x80\x80?\xF8\x80\x80\xF8', []],
])('the answer %j is taken for %j', (answer, models) => {
  const found = probeRequests.flatMap((request) => matchesIn(request, ascii(answer)).slice(0, 1));
  expect([...new Set(found.map(({ profile }) => profile.id))]).toEqual(models);
});
