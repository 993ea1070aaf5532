import { expect, test } from '@jest/globals';
import { Catalogue } from '../../src/profile/catalogue.js';
import { matchingDeviceNames } from '../../src/profile/search.js';
import { catalogue, createTempFolder } from '../support/helpers.js';

const modelsWith = (typed: string) =>
  catalogue
    .all()
    .filter((profile) => matchingDeviceNames(profile, typed).length > 0)
    .map(({ id }) => id);

test.each([
  ['DLA-NZ8', ['jvc-projector']],
  ['dlanz8', ['jvc-projector']],
  ['JVC nz-8', ['jvc-projector']],
  ['DLA-NZ8B', ['jvc-projector']],
  ['DLA-RS20', ['jvc-projector-older']],
  ['DLA-RS2000', ['jvc-projector']],
  ['vpl vw695', ['sony-projector']],
  ['PJL9371', ['hitachi-projector']],
  ['Sony NZ8', []],
  ['DLA-NZ81', []],
  ['es', []],
])('the name %s belongs to %j', (typed, ids) => {
  expect(modelsWith(typed)).toEqual(ids);
});

test('a profile does not inherit the names of the model that it extends', () => {
  const folder = createTempFolder({
    'plain.yaml': 'extends: jvc-projector',
    'named.yaml': 'extends: jvc-projector\ndevices: DLA-1',
  });
  const withOwn = new Catalogue(folder);
  expect(['plain', 'named'].map((id) => withOwn.load(id)?.deviceNames)).toEqual([[], ['DLA-1']]);
});
