import type { Config } from '../config/config.js';
import { UserError } from '../common/user-error.js';

export function requireDiscovery({ homeAssistant }: Config, thing: 'player' | 'card'): void {
  if (!homeAssistant.enabled)
    throw new UserError(
      `a ${thing} is made of discovered entities, and discovery is off. Set homeassistant.enabled: true`,
    );
}
