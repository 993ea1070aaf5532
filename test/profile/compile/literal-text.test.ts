import { expect, test } from '@jest/globals';
import { loadProfile } from '../../support/config.js';

const profile = (code: string, protocol = '', request = '"<command>\\r"') =>
  `driver: text\nprotocol:\n  request: ${request}\n  ${protocol}\ncontrols:\n  it:\n    type: action\n    options:\n      A: ${code}\n`;

test.each([
  [profile('PWR ON<CR>'), /:9: <CR> is taken as these 4 characters.*write "\\r"/],
  [profile('<stx>PON'), /:9: <stx> .*write "\\x02"/],
  [profile('PON[CR]'), /:9: \[CR\] /],
  [profile('PON<0x0D>'), /:9: <0x0D> .*write "\\x0D"/],
  [profile('PON\\r'), /:9: \\r is taken as these 2 characters.*"double quotes"/],
  [profile('ka <id> 01'), /:9: <id> is sent as these 4 characters.*device's ID/],
  [profile('VOL <value>'), /:9: <value> is not filled in here/],
  [profile('A', '', '<command><CR><LF>'), /:3: <CR> /],
  [profile('A', '', '"<Set ID> <command>\\r"'), /:3: <Set ID> is sent as/],
  [profile('A', '', '"<command> <command>\\r"'), /:3: <command> is not filled in/],
  [profile('A', '', '"–<command>\\r"'), /:3: .*does not fit one byte/],
  [profile('A', 'end: <CR>'), /:4: <CR> .*write "\\r"/],
  [profile('A', 'done: OK<CR>'), /:4: <CR> .*protocol.end/],
  [profile('A', 'done: "OK\\r"'), /:4: this never matches/],
  [profile('A', 'refused: { <id> NG: no }'), /:4: <id> .*write <any>/],
])('%j loads, with a warning', (text, warning) => {
  expect(loadProfile(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test('the letters are still sent, as a device may want them', () => {
  const { driver } = loadProfile(profile('<id>ON')).profile;
  expect(driver.encode({ code: '<id>ON', setId: 1, isQuery: false }).toString()).toBe('<id>ON\r');
});

test.each([profile('"\\x02PON\\x03"'), profile('A<1'), profile('SRC(10)'), profile('A', 'done: <OK>')])(
  '%j gets no warning',
  (text) => {
    expect(loadProfile(text).warnings).toEqual([]);
  },
);

test('a code with both gets both warnings', () => {
  expect(loadProfile(profile('<id>PON<CR>')).warnings).toEqual([
    expect.stringContaining('<CR>'),
    expect.stringContaining('<id>'),
  ]);
});
