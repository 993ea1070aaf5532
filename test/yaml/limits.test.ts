import { expect, test } from '@jest/globals';
import { BROKER, errorsOf } from '../support/config.js';

const repeated = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('');

test.each([
  ['10,000 unknown keys', repeated(10_000, (index) => `k${index}: 1\n`), /The limit is 5000 entries/],
  ['1 MB of {', '{'.repeat(1_000_000), /nested too deeply/],
  ['1 MB of list items in one line', '- '.repeat(500_000), /nested too deeply/],
  ['1 MB of ]', ']'.repeat(1_000_000), /too large from here on/],
  ['a long list', `[${'a,'.repeat(400_000)}]`, /too large from here on/],
  ['a value full of wrong escapes', `a: "${'\\q'.repeat(400_000)}"`, /too large from here on/],
  ['many aliases of a long value', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a, '.repeat(100)}]`, /aliases/],
])('%s is one error that names the limit', (_, config, message) => {
  expect(errorsOf(config)).toEqual([expect.stringMatching(message)]);
});

test('checking stops after 100 errors, and says so', () => {
  const errors = errorsOf(BROKER + repeated(500, (index) => `k${index}: 1\n`));
  expect(errors).toHaveLength(101);
  expect(errors[0]).toMatch(/checking stopped after 100 errors/);
});
