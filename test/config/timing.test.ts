import { expect, test } from '@jest/globals';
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
