import { loadConfig } from '../../config/load.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import { requireDiscovery } from '../require-discovery.js';
import { print } from '../terminal.js';
import { printWarnings } from '../warnings.js';

export function mediaPlayer(path: string): void {
  const { config, warnings } = loadConfig(path);
  printWarnings(warnings);
  requireDiscovery(config, 'player');
  print(mediaPlayersYaml(config).trimEnd());
}
