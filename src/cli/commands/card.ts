import { UserError } from '../../common/user-error.js';
import { loadConfig } from '../../config/load.js';
import { cardsYaml } from '../../homeassistant/setup/card.js';
import { deviceWithId } from '../chosen-device.js';
import { requireDiscovery } from '../require-discovery.js';
import { print } from '../terminal.js';
import { printWarnings } from '../warnings.js';

export function card(id: string | undefined, path: string): void {
  const { config, warnings } = loadConfig(path);
  printWarnings(warnings);
  requireDiscovery(config, 'card');
  if (config.devices.length === 0) throw new UserError(`${path} has no devices. Add one with av2mqtt init`);
  const devices = id === undefined ? config.devices : [deviceWithId(id, config, path)];
  print(cardsYaml(devices).trimEnd());
}
