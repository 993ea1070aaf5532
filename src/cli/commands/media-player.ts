import { loadConfig } from '../../config/load.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import { requireDiscovery } from '../require-discovery.js';
import { print } from '../terminal.js';

export function mediaPlayer(path: string): void {
  const { config } = loadConfig(path);
  requireDiscovery(config, 'player');
  print(mediaPlayersYaml(config).trimEnd());
}
