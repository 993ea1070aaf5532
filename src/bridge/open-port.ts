import type { Log } from '../common/log.js';
import type { DeviceConfig } from '../config/config.js';
import { formatAddress } from '../line/ports/address.js';
import { SerialLine } from '../line/line.js';
import { withByteGap } from '../line/ports/byte-gap.js';
import type { OpenPort } from '../line/ports/port.js';

export type LineConfig = Pick<DeviceConfig, 'port' | 'profile' | 'setId'>;

/** The code for each kind of port is loaded only when it is used. */
export function portOpener({ port, profile, setId }: LineConfig): OpenPort {
  const open: OpenPort = async (listener) => {
    switch (port.kind) {
      case 'serial':
        return (await import('../line/ports/serial.js')).openSerial(port.path, profile.serial, listener);
      case 'tcp':
        return (await import('../line/ports/tcp.js')).openTcp(port, listener);
      case 'rfc2217':
        return (await import('../line/ports/rfc2217.js')).openRfc2217(port, profile.serial, listener);
      case 'esphome':
        return (await import('../line/ports/esphome/port.js')).openEsphome(port, profile.serial, listener);
      case 'simulator':
        return (await import('../simulator/port.js')).openSimulator(profile, setId, listener);
    }
  };
  return withByteGap(open, profile.serial);
}

export function createLine(device: DeviceConfig, log: Log): SerialLine {
  const port = device.port.kind === 'simulator' ? `simulator ${device.id}` : formatAddress(device.port);
  return new SerialLine(portOpener(device), device.profile.serial, log.child({ port }));
}
