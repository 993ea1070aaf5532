import type { Port, PortListener } from '../line/ports/port.js';
import type { Profile } from '../profile/profile.js';
import { SimulatedSet } from './set.js';

/** The port that `port: simulator` opens. */
export function openSimulator(profile: Profile, setId: number, listener: PortListener): Port {
  const set = new SimulatedSet(profile, setId);
  set.send = listener.onData;
  return {
    write: set.receive.bind(set),
    close: () => {
      set.stop();
      return Promise.resolve();
    },
  };
}
