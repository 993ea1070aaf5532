import { expect, test } from '@jest/globals';
import { busyMsAfter, controlNamed } from '../../src/profile/profile.js';
import { BROKER, load } from '../support/config.js';
import { required } from '../support/helpers.js';

const lgWith = (keys: string) =>
  required(load(`${BROKER}devices: { tv: { model: lg-tv, port: simulator, ${keys} } }`).config.devices[0])
    .profile;

test.each([
  ['', 50],
  ['gap: 900ms', 900],
  ['gap: 0', 0],
])('an LG TV with { %s } has a gap of %d ms', (keys, gapMs) => {
  expect(lgWith(keys).timing.gapMs).toBe(gapMs);
});

test.each([
  ['', 6000, 8000],
  ['warm_up: 0', 0, 8000],
  ['warm_up: 30s, cool_down: 2s', 6000, 2000],
])('an LG TV with { %s } is sent nothing for %d ms after ON, and %d ms after OFF', (keys, onMs, offMs) => {
  const power = required(controlNamed(lgWith(keys), 'power'));
  expect([busyMsAfter(power, 'ON'), busyMsAfter(power, 'OFF')]).toEqual([onMs, offMs]);
});
