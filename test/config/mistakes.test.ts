import { expect, test } from '@jest/globals';
import { loadConfig } from '../../src/config/load.js';
import { BROKER, errorsOf } from '../support/config.js';

const devices = (...lines: string[]) => `${BROKER}devices:\n${lines.map((line) => `  ${line}\n`).join('')}`;
const tv = (keys: string, model = 'lg-tv') => devices(`tv: { model: ${model}, port: /dev/ttyUSB0, ${keys} }`);

test('every mistake is reported at once, each with its file, line, cause and fix', () => {
  const config = `mqtt:
  url: mqtt://localhost
  username: av
  password: !secret missing
log_levle: info
devices:
  tv:
    model: samsung-dpl
    port: /dev/ttyUSB0
  hall:
    model: lg-tv
\tport: /dev/ttyUSB1
    timeout: soon
  foyer:
    model: lg-tv
    port: /dev/ttyUSB1
    baud_rate: 19200
  tv:
    model: lg-tv
  attic:
    model: lg-tv
`;
  expect(errorsOf(config, { 'secrets.yaml': 'other: x\n' })).toEqual([
    expect.stringMatching(/^config.yaml:4: the secret .* is not in secrets.yaml. Add it/),
    expect.stringMatching(/^config.yaml:5: unknown key log_levle .* Did you mean log_level\?/),
    expect.stringMatching(/^config.yaml:8: unknown model samsung-dpl. Did you mean samsung-dlp\?/),
    expect.stringMatching(/^config.yaml:12: .* tab.* Use spaces/),
    expect.stringMatching(/^config.yaml:13: timeout is not a duration. Write 250ms/),
    expect.stringMatching(/^config.yaml:14: .* both have Set ID 1. Give each its own/),
    expect.stringMatching(/^config.yaml:17: .* not its serial settings. Give both the same/),
    expect.stringMatching(/^config.yaml:18: tv is already given on line 7. Rename/),
    expect.stringMatching(/^config.yaml:20: devices.attic has no port. Add it/),
  ]);
});

test.each<[string, string, RegExp]>([
  ['an empty file', '', /:1: the file has no mqtt. Add it/],
  ['a list', '- a\n', /:1: the file must be a section/],
  ['two documents', `${BROKER}---\n${BROKER}`, /:3: a second document/],
  [
    'one key in two spellings',
    `${BROKER}log_level: info\nLogLevel: warn\n`,
    /:4: LogLevel repeats log_level/,
  ],
  ['a log level', `${BROKER}log_level: warning\n`, /:3: log_level must be debug.*Did you mean warn/],
  ['an unknown tag', `${BROKER}log_level: !include info\n`, /:3: only !secret and !env_var/],
  [
    'no secrets file',
    `${BROKER}  username: !secret user\n`,
    /:3: this needs secrets.yaml, but there is no such file/,
  ],
  ['a missing url variable', 'mqtt:\n  url: !env_var URL\n', /:2: the environment variable/],
  ['a web address', 'mqtt:\n  url: http://localhost\n', /:2: mqtt.url is not a broker's address/],
  ['a port number', 'mqtt:\n  url: localhost:99999\n', /:2: .*Use 1 to 65535/],
  ['a path on plain MQTT', 'mqtt:\n  url: localhost/mqtt\n', /:2: .*only ws/],
  ['two passwords', 'mqtt:\n  url: a:b@localhost\n  password: c\n', /:3: the url holds a password too/],
  ['a password with no user', `${BROKER}  password: c\n`, /:3: .*Add username/],
  ['a wildcard base topic', `${BROKER}  base_topic: av/#\n`, /:3: .*Remove any \+ or #/],
  ["the broker's base topic", `${BROKER}  base_topic: $SYS\n`, /:3: .*belongs to the broker/],
  ['a missing CA', 'mqtt:\n  url: mqtts://a\n  ca: ca.pem\n', /:3: mqtt.ca must name a PEM file/],
  ['a CA without TLS', `${BROKER}  ca: config.yaml\n`, /:2: .*not encrypted/],
  [
    'a certificate without its key',
    'mqtt:\n  url: mqtts://a\n  cert: config.yaml\n',
    /:3: .*both cert and key/,
  ],
  ['a missing profiles folder', `${BROKER}profiles_dir: mine\n`, /:3: mine is not a folder/],
  [
    'the id bridge',
    devices('bridge: { model: lg-tv, port: simulator }'),
    /:4: bridge cannot be a device's id/,
  ],
  ['an id with a slash', devices('a/b: { model: lg-tv, port: simulator }'), /:4: a\/b cannot be/],
  [
    'ids that differ in case',
    devices('tv: { model: lg-tv, port: simulator }', 'TV: { model: lg-tv, port: simulator }'),
    /:5: .*same entity ids/,
  ],
  [
    'a scheme that is not ours',
    devices('tv: { model: lg-tv, port: "telnet://moxa:4001" }'),
    /:4: this is not a port. Did you mean tcp:\/\/moxa:4001\?/,
  ],
  ['a Set ID in hex', tv('set_id: 0x1A'), /:4: .*whole number, in decimal/],
  ['a Set ID too high', tv('set_id: 100'), /:4: .*Use 1 to 99, or 0/],
  ['a Set ID where there is none', tv('set_id: 1', 'samsung-dlp'), /:4: samsung-dlp has no Set ID/],
  ['a baud rate', tv('baud_rate: 0'), /:4: .*at least 50/],
  ['a timeout of 0', tv('timeout: 0'), /:4: a timeout of 0/],
  [
    'a duration that would overflow a timer',
    tv('poll_interval: 99999999'),
    /:4: poll_interval is not a duration/,
  ],
  ['an unknown input', tv('inputs: { HDMI 9: Games }'), /:4: lg-tv has no input HDMI 9. Did you mean HDMI 1/],
  [
    "an input under another's name",
    tv('inputs: { HDMI 1: hdmi2, HDMI 2: Games }'),
    /:4: .*answer to one name/,
  ],
  ['an input named None', tv('inputs: { HDMI 1: None }'), /:4: Home Assistant reads the name None/],
  ['feedback with no topic', tv('power_feedback: { key: a }'), /:4: .*has no topic/],
  [
    'two Samsungs on a port',
    devices('a: { model: samsung-dlp, port: COM3 }', 'b: { model: samsung-dlp, port: com3 }'),
    /:5: b shares its port with a.*own port/,
  ],
  [
    'two protocols on a port',
    devices('a: { model: lg-tv, port: "tcp://a:1" }', 'b: { model: samsung-mdc, port: "socket://A:1" }'),
    /:5: b shares its port/,
  ],
  ['a file over 1 MiB', `${BROKER}# ${'x'.repeat(1024 * 1024)}`, /^config.yaml: the file is over 1 MiB/],
  [
    'an alias bomb',
    Array.from({ length: 30 }, (_, n) => `k${n}: &a${n} [${n ? `*a${n - 1}, `.repeat(9) : ''}x]\n`).join(''),
    /too large/,
  ],
  ['an alias of itself', 'a: &a [*a]\n', /too deeply/],
  ['endless nesting', `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /too (large|deeply)/],
])('%s is one error', (_, config, message) => {
  expect(errorsOf(config)).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['/nonexistent/config.yaml', /no such file/],
  ['/', /this is a folder/],
  ['/dev/zero', /over 1 MiB/],
])('%s is no configuration', (path, message) => {
  expect(() => loadConfig(path)).toThrow(message);
});

test('names that JavaScript objects have are names like any other', () => {
  expect(
    errorsOf(
      devices(
        '__proto__: { model: lg-tv, port: simulator }',
        'constructor: { model: lg-tv, port: simulator }',
      ),
    ),
  ).toEqual([]);
  expect(errorsOf(devices('tv: { model: toString, port: simulator }'))).toEqual([
    expect.stringContaining('unknown model'),
  ]);
});
