import type { Bridge } from '../../bridge/bridge.js';
import type { RunningDevice } from '../../bridge/device-registry.js';
import { excerpt, normaliseName } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { DeviceConfig } from '../../config/config.js';
import type { LoadedConfig } from '../../config/load.js';
import { formatAddress } from '../../line/ports/address.js';

export const HIDDEN = '(a secret)';

/** The bridge, with the configuration that it runs at present. */
export interface RunningBridge extends Pick<LoadedConfig, 'config' | 'secretPaths'> {
  readonly bridge: Bridge;
}

export interface ConfiguredDevice extends RunningDevice {
  readonly config: DeviceConfig;
}

export function deviceWithId({ config, bridge }: RunningBridge, id: string): ConfiguredDevice {
  const deviceConfig = config.devices.find((device) => device.id === id);
  const running = bridge.runningDevice(id);
  if (!deviceConfig || !running)
    throw new UserError(`there is no device ${excerpt(id)}. It may have been removed`);
  return { ...running, config: deviceConfig };
}

/** True if the configuration takes this value from its secrets, or from the environment. */
export function isSecret({ secretPaths }: RunningBridge, ...path: string[]): boolean {
  const wanted = path.map(normaliseName).join(' ');
  return secretPaths.some((secret) => secret.map((key) => normaliseName(String(key))).join(' ') === wanted);
}

export function shownPort(running: RunningBridge, { id, port }: DeviceConfig): string {
  return isSecret(running, 'devices', id, 'port') ? HIDDEN : formatAddress(port);
}
