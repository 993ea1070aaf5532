import { loadConfig } from '../../config/load.js';
import { Discovery } from '../../homeassistant/discovery.js';
import { mediaPlayersYaml } from '../../homeassistant/media-player.js';
import { Topics } from '../../mqtt/topics.js';
import { print, UserError } from '../terminal.js';

export function mediaPlayer(path: string): void {
  const { mqtt, homeAssistant, devices } = loadConfig(path).config;
  if (!homeAssistant.enabled) {
    throw new UserError(
      'a player is made of discovered entities, and discovery is off. Set homeassistant.enabled: true',
    );
  }
  print(
    "# From av2mqtt media-player. Add it to Home Assistant's configuration.yaml, then restart Home Assistant.",
  );
  print(
    mediaPlayersYaml(
      devices,
      new Discovery(homeAssistant.discoveryPrefix, new Topics(mqtt.baseTopic)),
    ).trimEnd(),
  );
}
