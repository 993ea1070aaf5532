import { loadConfig } from '../../config/load.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import { requireDiscovered } from '../discovered.js';
import { print } from '../terminal.js';

export function mediaPlayer(path: string): void {
  const { config } = loadConfig(path);
  requireDiscovered(config, 'player');
  print(mediaPlayersYaml(config).trimEnd());
}
