import { toHex } from '../../src/common/bytes.js';
import type { Profile } from '../../src/profile/profile.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { profileOf } from './helpers.js';
import { onTestEnd } from './cleanup.js';
import { openPty } from './pty.js';

/** Opens a pty. The test acts as the device, by reading `written` and calling `answer`. */
export function openTestPty(link?: string) {
  const pty = openPty(link);
  onTestEnd(pty.unplug);
  const chunks: Buffer[] = [];
  pty.deviceEnd.on('data', (chunk: Buffer) => chunks.push(chunk));
  return {
    ...pty,
    written: () => toHex(Buffer.concat(chunks)),
    answer: (bytes: Buffer) => pty.deviceEnd.write(bytes),
  };
}

/** Opens a pty with a simulator on it. The simulator starts on, and changes its power instantly. */
export function simulatorOnPty(model: string | Profile, link?: string, setId?: number) {
  const pty = openTestPty(link);
  const simulator = new SimulatedDevice(typeof model === 'string' ? profileOf(model) : model, setId);
  const codes: (string | undefined)[] = [];
  simulator.firmware.power = 'on';
  simulator.firmware.powerChangeMs = { on: 0, off: 0 };
  simulator.send = pty.answer;
  simulator.onRequest = (code) => codes.push(code);
  pty.deviceEnd.on('data', simulator.receive.bind(simulator));
  onTestEnd(simulator.stop.bind(simulator));
  return { ...pty, simulator, codes };
}
