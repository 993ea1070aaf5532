import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { toHex } from '../../src/common/bytes.js';
import { codesFor } from '../../src/profile/codes.js';
import { isInvalid, parseCommand } from '../../src/profile/command.js';
import { controlNamed, optionsOf } from '../../src/profile/profile.js';
import { required, profileOf } from '../support/helpers.js';

const QUERY = '?';

/** The bytes for a command as a user would type it. */
function bytesFor(model: string, control: string, value: string, setId = 1) {
  const profile = profileOf(model);
  const { driver } = profile;
  if (value === QUERY)
    return driver.encode({
      code: required(controlNamed(profile, control)?.query).code,
      setId,
      isQuery: true,
    });
  const command = parseCommand(profile, control, value);
  if (isInvalid(command)) throw new Error(command.message);
  return driver.encode({
    code: codesFor(command.control, command.value, driver)[0].code,
    setId,
    isQuery: false,
  });
}

describe('the SIM2 manuals', () => {
  const packets = readFileSync(new URL('sim2-packets.tsv', import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => /^\w/.test(line))
    .map((line) => line.split('\t') as [string, string, string, string]);

  test.each(packets)('%s %s %s', (model, control, value, printed) => {
    const length = printed.startsWith('BE EF 02') ? 13 : 32;
    expect(toHex(bytesFor(model, control, value))).toBe(printed.padEnd(length * 3 - 1, ' 00'));
  });

  test('print 260 packets, and the profiles hold those and no others', () => {
    const options = ['sim2-ht305e', 'fdp-dlphd10'].flatMap((model) =>
      profileOf(model).controls.flatMap(optionsOf),
    );
    expect(new Set(packets.map(([model, , , packet]) => model + packet)).size).toBe(260);
    expect(options).toHaveLength(260);
  });
});

// Each is printed in a manual or a published example, unless it says that the sum was worked by hand.
test.each([
  ['samsung-dlp', 'contrast', '90', '08 22 0B 00 01 5A 70'],
  ['samsung-dlp', 'power', 'toggle', '08 22 00 00 00 00 D6'],
  ['samsung-dlp', 'mute', 'toggle', '08 22 02 00 00 00 D4'],
  ['samsung-dlp', 'input', 'HDMI 1', '08 22 0A 00 00 08 C4'], // by hand
  ['samsung-dlp', 'subwoofer_frequency', '200', '08 22 0C 08 02 C8 F8'], // by hand
  ['samsung-hl-t', 'volume', '25', '08 22 01 00 00 19 BC'],
  ['samsung-hl-t', 'input', 'tv', '08 22 0A 00 00 00 CC'],
  ['samsung-exlink', 'power', 'on', '08 22 00 00 00 02 D4'],
  ['samsung-exlink', 'power', 'off', '08 22 00 00 00 01 D5'],
  ['samsung-exlink', 'volume', '25', '08 22 01 00 00 19 BC'],
  ['samsung-exlink', 'mute', 'toggle', '08 22 02 00 00 00 D4'],
  ['samsung-exlink', 'input', 'hdmi1', '08 22 0A 00 05 00 C7'],
  ['samsung-exlink', 'input', 'av1', '08 22 0A 00 01 00 CB'],
  ['samsung-exlink', 'input', 'component1', '08 22 0A 00 03 00 C9'],
  ['samsung-exlink', 'input', 'pc1', '08 22 0A 00 04 00 C8'],
  ['samsung-exlink', 'power', QUERY, '08 22 F0 00 00 00 E6'],
  ['samsung-exlink', 'volume', QUERY, '08 22 F0 01 00 00 E5'],
  ['samsung-exlink', 'mute', QUERY, '08 22 F0 02 00 00 E4'],
  ['samsung-exlink', 'input', QUERY, '08 22 F0 04 00 00 E2'],
  ['nec-projector', 'power', 'on', '02 00 00 00 00 02'],
  ['nec-projector', 'power', 'off', '02 01 00 00 00 03'],
  ['nec-projector', 'power', QUERY, '00 85 00 00 01 01 87'],
  ['nec-projector', 'input', 'hdmi1', '02 03 00 00 02 01 A1 A9'],
  ['nec-projector', 'input', 'video', '02 03 00 00 02 01 06 0E'],
  ['nec-projector', 'input', QUERY, '00 85 00 00 01 02 88'],
  ['nec-projector', 'screen_mute', 'on', '02 10 00 00 00 12'],
  ['nec-projector', 'screen_mute', 'off', '02 11 00 00 00 13'],
  ['nec-projector', 'mute', 'on', '02 12 00 00 00 14'],
  ['nec-projector', 'mute', 'off', '02 13 00 00 00 15'],
  ['nec-projector', 'mute', QUERY, '00 85 00 00 01 03 89'],
  ['nec-projector', 'volume', '63', '03 10 00 00 05 05 00 00 3F 00 5C'],
  ['nec-projector', 'lamp_hours', QUERY, '03 96 00 00 02 00 01 9C'],
  ['sony-bravia', 'power', 'on', '8C 00 00 02 01 8F'],
  ['sony-bravia', 'power', 'off', '8C 00 00 02 00 8E'],
  ['sony-bravia', 'power', QUERY, '83 00 00 FF FF 81'],
  ['sony-bravia', 'input', 'hdmi1', '8C 00 02 03 04 01 96'],
  ['sony-bravia', 'volume', '30', '8C 00 05 03 01 1E B3'],
  ['panasonic-projector', 'power', 'on', '02 50 4F 4E 03'],
  ['panasonic-projector', 'input', 'video', '02 49 49 53 3A 56 49 44 03'],
  ['optoma-projector', 'power', QUERY, '7E 30 30 31 32 34 20 31 0D'],
  ['optoma-projector', 'lamp_hours', QUERY, '7E 30 30 31 30 38 20 31 0D'],
])('%s: %s %s is %s', (model, control, value, printed) => {
  expect(toHex(bytesFor(model, control, value))).toBe(printed);
});

test.each([
  [0, 'volume', '24', 'AA 12 00 01 18 2B'],
  [0, 'input', 'hdmi1', 'AA 14 00 01 21 36'],
  [0, 'screen_mute', 'on', 'AA F9 00 01 01 FB'],
  [0, 'screen_mute', QUERY, 'AA F9 00 00 F9'],
  [1, 'power', 'on', 'AA 11 01 01 01 14'],
  [254, 'power', 'on', 'AA 11 FE 01 01 11'],
])('samsung-mdc, id %d: %s %s is %s', (setId, control, value, printed) => {
  expect(toHex(bytesFor('samsung-mdc', control, value, setId))).toBe(printed);
});

test.each([
  ['lg-an110', 'power', 'on', 'ka 01 01\r'],
  ['lg-an110', 'power', QUERY, 'ka 01 FF\r'],
  ['lg-an110', 'input_legacy', 'video', 'kb 01 02\r'],
  ['lg-an110', 'aspect', '16:9', 'kc 01 02\r'],
  ['lg-an110', 'screen_mute', 'on', 'kd 01 01\r'],
  ['lg-an110', 'contrast', '100', 'kg 01 64\r'],
  ['lg-an110', 'brightness', '10', 'kh 01 0A\r'],
  ['lg-an110', 'color', '0', 'ki 01 00\r'],
  ['lg-an110', 'tint', '50', 'kj 01 32\r'],
  ['lg-an110', 'sharpness', '1', 'kk 01 01\r'],
  ['lg-an110', 'osd', 'off', 'kl 01 00\r'],
  ['lg-an110', 'key_lock', 'on', 'km 01 01\r'],
  ['lg-an110', 'color_temperature', 'warm', 'ku 01 02\r'],
  ['lg-an110', 'low_power', 'on', 'jq 01 01\r'],
  ['lg-an110', 'auto_adjust', 'start', 'ju 01 01\r'],
  ['lg-an110', 'input', 'component', 'xb 01 40\r'],
  ['lg-tv', 'mute', 'on', 'ke 01 00\r'],
  ['lg-tv', 'mute', 'off', 'ke 01 01\r'],
  ['lg-tv', 'input', 'hdmi2', 'xb 01 91\r'],
  ['lg-tv', 'key', 'menu', 'mc 01 43\r'],
  ['epson-projector', 'power', 'on', 'PWR ON\r'],
  ['epson-projector', 'power', QUERY, 'PWR?\r'],
  ['epson-projector', 'input', 'hdbaset', 'SOURCE 80\r'],
  ['epson-projector', 'volume', '204', 'VOL 204\r'],
  ['benq-projector', 'power', 'on', '\r*pow=on#\r'],
  ['benq-projector', 'volume', 'down', '\r*vol=-#\r'],
  ['benq-projector', 'lamp_hours', QUERY, '\r*ltim=?#\r'],
  ['optoma-projector', 'input', 'hdmi1', '~0012 1\r'],
  ['optoma-projector', 'power', 'off', '~0000 0\r'],
  ['panasonic-projector', 'volume', '47', '\x02AVL:047\x03'],
])('%s: %s %s is %j', (model, control, value, printed) => {
  expect(bytesFor(model, control, value).toString('latin1')).toBe(printed);
});

test.each([
  [10, 'ka 0A 01\r'],
  [26, 'ka 1A 01\r'],
  [99, 'ka 63 01\r'],
  [0, 'ka 00 01\r'],
])("LG's Set ID %d is hex on the wire", (setId, printed) => {
  expect(bytesFor('lg-an110', 'power', 'on', setId).toString()).toBe(printed);
});

test("LG's channel number goes as two bytes", () => {
  const sent = profileOf('lg-tv').driver.encode({ code: 'ma 03E8 10', setId: 1, isQuery: false });
  expect(sent.toString()).toBe('ma 01 03 E8 10\r');
});
