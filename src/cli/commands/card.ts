import { suggestChoices } from '../../common/suggest.js';
import { excerpt } from '../../common/text.js';
import { loadConfig } from '../../config/load.js';
import { cardsYaml } from '../../homeassistant/setup/card.js';
import { requireDiscovery } from '../require-discovery.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';

export function card(id: string | undefined, path: string): void {
  const { config } = loadConfig(path);
  requireDiscovery(config, 'card');
  const ids = config.devices.map((device) => device.id);
  if (ids.length === 0) throw new UserError(`${path} has no devices. Add one with av2mqtt init`);
  const devices = config.devices.filter((device) => id === undefined || device.id === id);
  if (id !== undefined && devices.length === 0)
    throw new UserError(`${path} has no device ${excerpt(id)}. ${suggestChoices(id, ids)}`);
  print(cardsYaml(devices).trimEnd());
}
