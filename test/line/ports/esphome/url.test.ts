import { expect, test } from '@jest/globals';
import { formatAddress, parseAddress } from '../../../../src/line/ports/address.js';
import { KEY } from '../../../support/esphome-board.js';

const BOARD = { kind: 'esphome', host: 'board.local', port: 6053 };

test.each([
  ['esphome://board.local', {}],
  ['ESPHome://Board.local:6053/', {}],
  ['esphome://board.local:16053/TV', { port: 16053, name: 'TV' }],
  ['esphome://[fe80::1]/Hall TV', { host: 'fe80::1', name: 'Hall TV' }],
  ['esphome://board.local/In%2FOut%20100%25%3F', { name: 'In/Out 100%?' }],
  [`esphome://board.local/?port_name=Hall+TV&key=${KEY}`, { name: 'Hall TV', key: KEY }],
  [`esphome://board.local?key=${encodeURIComponent(KEY)}&port_name=TV`, { name: 'TV', key: KEY }],
  [`esphome://board.local/0?noise_psk=${KEY.slice(0, -1)}`, { name: '0', key: KEY }],
])('%s is a port, and is shown with no key', (url, expected) => {
  const address = parseAddress(url, '.');
  expect(address).toEqual({ ...BOARD, ...expected });
  if (typeof address === 'string') return;
  expect(parseAddress(formatAddress(address), '.')).toEqual({ ...address, key: undefined });
});

test.each([
  ['esphome://', /not an ESPHome address/],
  ['esphome://board:99999/TV', /not an ESPHome address/],
  ['esphome-hass://esphome/01ABC?port_name=TV', /only Home Assistant can use/],
  ['esphome://board/?port_usb_vid=1', /only port_name and key/],
  [`esphome://board/?key=${KEY.slice(2)}`, /key is not valid/],
  [`esphome://board/${KEY}`, /name looks like a key/],
  [`esphome://board/TV&key=${KEY}`, /name looks like a key/],
  [`esphome://board/?port_name=TV?key=${KEY}`, /name looks like a key/],
  [`esphome://${KEY}@board/TV`, /key|not an ESPHome address/],
  [`esphome//board/?key=${KEY}`, /not a port/],
  [`board.local/?key=${KEY}`, /not a port/],
  [`tcp://board:6053/?key=${KEY}`, /not a port/],
])('%s is refused, and its key is not shown', (url, message) => {
  const problem = parseAddress(url, '.');
  expect(problem).toMatch(message);
  expect(problem).not.toContain(KEY.slice(4, 12));
});
