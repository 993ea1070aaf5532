import { expect, test } from '@jest/globals';
import { mediaPlayersYaml } from '../../src/homeassistant/setup/media-player.js';
import { BROKER, load } from '../support/config.js';

test.each([
  ['extends: lg-tv', 'tv', 'tv'],
  ['extends: epson-projector', 'projector', 'tv'],
  ['extends: lg-tv\nkind: receiver', 'receiver', 'receiver'],
  ['extends: lg-tv\nkind: speaker', 'speaker', 'speaker'],
])('%j is a %s, and its media player a %s', (text, kind, deviceClass) => {
  const devices = 'profiles_dir: models\ndevices: { it: { model: mine, port: simulator } }';
  const { config } = load(BROKER + devices, { 'models/mine.yaml': text });
  expect(config.devices[0]?.profile.kind).toBe(kind);
  expect(mediaPlayersYaml(config)).toContain(`device_class: ${deviceClass}`);
});
