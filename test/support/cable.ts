import { toHex } from '../../src/common/bytes.js';
import type { Profile } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { profileOf } from './basics.js';
import { onTestEnd } from './cleanup.js';
import { openPty } from './pty.js';

/** A pty whose far end the test plays by hand. */
export function cable(link?: string) {
  const pty = openPty(link);
  onTestEnd(pty.unplug);
  const chunks: Buffer[] = [];
  pty.far.on('data', (chunk: Buffer) => chunks.push(chunk));
  return {
    ...pty,
    written: () => toHex(Buffer.concat(chunks)),
    answer: (bytes: Buffer) => pty.far.write(bytes),
  };
}

/** A pty with a simulated set on it, which is on and changes its power at once. */
export function setOnCable(model: string | Profile, link?: string, setId?: number) {
  const wire = cable(link);
  const set = new SimulatedDevice(typeof model === 'string' ? profileOf(model) : model, setId);
  const codes: (string | undefined)[] = [];
  set.firmware.power = 'on';
  set.firmware.powerChangeMs = { on: 0, off: 0 };
  set.send = wire.answer;
  set.onRequest = (code) => codes.push(code);
  wire.far.on('data', set.receive.bind(set));
  onTestEnd(set.stop.bind(set));
  return { ...wire, set, codes };
}
