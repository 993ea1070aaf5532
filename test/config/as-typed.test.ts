import { describe, expect, test } from '@jest/globals';
import { BROKER, errorsOf, load } from '../support/config.js';

const CLEAN = `mqtt:
  url: mqtt://broker.local:1883
log_level: debug
devices:
  lobby:
    name: Café “€”
    model: lg-an110
    port: tcp://moxa.local:4001
    set_id: 10
    warm_up: 30s
    allow_raw: true
    inputs: { S-Video: Games }
`;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const resolved = (text: string | Buffer) => JSON.stringify(load(text).config);

test.each<[string, string | Buffer]>([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR alone', CLEAN.replaceAll('\n', '\r')],
  ['UTF-16 LE', utf16(`\uFEFF${CLEAN}`)],
  ['UTF-16 BE', utf16(`\uFEFF${CLEAN}`).swap16()],
  ['UTF-16 with no mark', utf16(CLEAN)],
  ['Windows-1252', Buffer.from(CLEAN.replace('“€”', '\x93\x80\x94'), 'latin1')],
  ['no-break spaces', CLEAN.replaceAll(' ', '\u00A0')],
  [
    'other letter cases',
    CLEAN.replace('lg-an110', 'LG_AN110')
      .replace('debug', 'DEBUG')
      .replace('S-Video', 'svideo')
      .replace('true', 'Yes'),
  ],
  [
    'keys spelled otherwise',
    CLEAN.replace('mqtt:\n', 'MQTT:\n').replace('set_id', 'Set-ID').replace('warm_up', 'warmUp'),
  ],
  ['a quoted number with a leading zero', CLEAN.replace('id: 10', 'id: "010"')],
  ['a leading zero under YAML 1.1', `%YAML 1.1\n---\n${CLEAN.replace('id: 10', 'id: 010')}`],
  ['a bare number of seconds', CLEAN.replace('30s', '30')],
  ['minutes', CLEAN.replace('30s', '0.5m')],
  ['empty sections', `${CLEAN}    power_feedback:\n    area: ~\nhomeassistant:\n`],
  ['a broker as host', CLEAN.replace('mqtt://broker.local:1883', 'broker.local')],
  ['a broker as host:port', CLEAN.replace('mqtt://', '')],
  ['socket://', CLEAN.replace('tcp://moxa', 'SOCKET://Moxa')],
  ['a merge key', CLEAN.replace('model: lg-an110', '<<: { model: lg-an110, set_id: 3 }')],
])('%s reads like the clean file', (_, variant) => {
  expect(resolved(variant)).toBe(resolved(CLEAN));
});

test.each([
  ['Windows-1252', 'Caf\xE9 \x93Gr\xF6\xDFe\x94', []],
  ['Windows-1251', '\xCA\xE8\xED\xEE', [{ line: 6, message: expect.stringContaining('Save it as UTF-8') }]],
  ['UTF-8 with a stray byte', 'Caf\xC3\xA9 \xE9', [{ line: 6 }]],
])('a name in %s gets a warning only if it was probably misread', (_, name, warnings) => {
  const text = `${BROKER}devices:\n  tv:\n    model: lg-tv\n    name: ${name}\n    port: simulator\n`;
  expect(load(Buffer.from(text, 'latin1')).warnings).toMatchObject(warnings);
});

test('the clean file means what it says, and the rest are defaults', () => {
  expect(load(CLEAN).config).toMatchObject({
    mqtt: {
      address: { protocol: 'mqtt', host: 'broker.local', port: 1883 },
      baseTopic: 'av2mqtt',
      clientId: 'av2mqtt',
    },
    homeAssistant: { enabled: true, discoveryPrefix: 'homeassistant', statusTopic: 'homeassistant/status' },
    devices: [
      {
        name: 'Café “€”',
        setId: 10,
        port: { kind: 'tcp', host: 'moxa.local', port: 4001 },
        profile: { timing: { warmUpMs: 30_000 } },
      },
    ],
  });
});

describe('a password', () => {
  const withPassword = (text: string) => `${BROKER}  username: av\n  password: ${text}\n`;
  const fromSecret = withPassword('!secret pw');

  test.each([
    '012345',
    '1e3',
    'p@ss:w/rd#1',
    '0x1F',
    '1.10',
    'null',
    '~',
    'no',
    '12345678901234567890',
    'a\u00A0b',
    'pä$$ ${HOME} !x',
  ])('%s arrives as typed from the file, a secret or the environment', (password) => {
    expect(load(withPassword(password)).config.mqtt.password).toBe(password);
    expect(load(withPassword(`'${password}'`)).config.mqtt.password).toBe(password);
    expect(load(fromSecret, { 'secrets.yaml': `pw: ${password}\n` }).config.mqtt.password).toBe(password);
    expect(load(withPassword('!env_var PW'), {}, { PW: password }).config.mqtt.password).toBe(password);
  });

  test.each([
    'hunter #2',
    '#hunter2',
    '&hunter2',
    '&x hunter2',
    '!hunter2',
    '*hunter2',
    '@hunter2',
    '%hunter2',
    '{hunter2}',
    '[hunter2]',
    'hunter: 2',
    '"hunter\\d"',
    "'hunter2",
    '|hunter2',
    '!!hunter2',
  ])('%s, which YAML would eat, is refused without being shown', (password) => {
    const inFile = errorsOf(withPassword(password));
    const inSecrets = errorsOf(fromSecret, { 'secrets.yaml': `pw: ${password}\n` });
    expect(inFile[0]).toMatch(/^config.yaml:[45]: .*quote/);
    expect(inSecrets.join()).toMatch(/secrets.yaml:[12]: .*quote/);
    expect([...inFile, ...inSecrets].join()).not.toContain('hunter');
  });

  test.each([
    `${BROKER}  password:hunter2\n`,
    `${BROKER}  password: a\n    hunter2\n  username: av\n`,
    `${BROKER}  pasword: hunter2\n`,
    `${BROKER}password: hunter2\n`,
    'mqtt: { url: localhost, username: av, password: a,hunter2 }\n',
    'mqtt: { url: localhost, password:hunter2 }\n',
    'mqtt: mqtt://av:hunter2@localhost\n',
    withPassword('!secret hunter2'),
    withPassword('!env_var hunter2'),
    ...['hunter#2', 'hunter/2', 'hunter?2', 'hunter%32'].map(
      (password) => `mqtt:\n  url: mqtt://av:${password}@localhost\n`,
    ),
  ])('is in no message about %j', (config) => {
    const errors = errorsOf(config, { 'secrets.yaml': 'other: x\n' });
    expect(errors).not.toEqual([]);
    expect(errors.join()).not.toContain('hunter');
  });

  test.each(['hunter # 2', '"hunter\\t2"'])('%s is taken as YAML reads it, with a warning', (password) => {
    expect(load(withPassword(password)).warnings).toMatchObject([
      { line: 4, message: expect.stringContaining('single quotes') },
    ]);
  });

  test('may stand in the url if it is not ambiguous', () => {
    expect(load('mqtt:\n  url: mqtts://av:p@ss:1@[::1]\n').config.mqtt).toMatchObject({
      username: 'av',
      password: 'p@ss:1',
      address: { host: '::1', port: 8883 },
    });
  });

  test('may have a default after its variable', () => {
    expect(load(withPassword('!env_var PW two words')).config.mqtt.password).toBe('two words');
  });
});
