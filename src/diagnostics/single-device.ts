import { portOpener } from '../bridge/open-port.js';
import type { Log } from '../common/log.js';
import { deferred } from '../common/waiting.js';
import type { DeviceConfig } from '../config/config.js';
import { Device } from '../device/device.js';
import { SerialLine } from '../line/line.js';
import type { OpenPort } from '../line/ports/port.js';
import { UserError } from '../common/user-error.js';

/** Opens the port, calls `use` with the device, and closes the port again. The device is not polled meanwhile. */
export async function withDevice<T>(
  config: DeviceConfig,
  log: Log,
  use: (device: Device) => Promise<T>,
  open: OpenPort = portOpener(config),
): Promise<T> {
  const line = new SerialLine(open, config.profile.serial, log);
  const opened = deferred<boolean>();
  const listener = { onAvailability: opened.resolve, onState: (): void => undefined };
  const profile = { ...config.profile, timing: { ...config.profile.timing, pollIntervalMs: 0 } };
  const device = new Device({ ...config, profile, line, log, listener });
  device.start();
  line.start();
  try {
    await opened.promise;
    if (line.status.state === 'closed') throw new UserError(`cannot open the port: ${line.status.cause}`);
    return await use(device);
  } finally {
    device.stop();
    await line.stop();
  }
}

/** For callers that only query. Otherwise a device that is found on would be sent its standby enable code. */
export function withoutSetupCommands(config: DeviceConfig): DeviceConfig {
  return { ...config, profile: { ...config.profile, standbyEnable: undefined } };
}
