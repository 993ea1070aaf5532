import type { Port, PortListener } from '../line/ports/port.js';
import type { Profile } from '../profile/profile.js';
import { SimulatedDevice } from './simulated-device.js';

/** The port that `port: simulator` opens. */
export function openSimulator(profile: Profile, setId: number, listener: PortListener): Port {
  const device = new SimulatedDevice(profile, setId);
  device.send = listener.onData;
  return {
    write: device.receive.bind(device),
    close: () => {
      device.stop();
      return Promise.resolve();
    },
  };
}
