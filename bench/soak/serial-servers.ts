import { setTimeout as delay } from 'node:timers/promises';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { onTestEnd } from '../../test/support/cleanup.js';
import { received, startBoard } from '../../test/support/esphome-board.js';
import { profileOf } from '../../test/support/helpers.js';
import { startSerialServer } from '../../test/support/serial-server.js';

/** Long enough for the bridge to give up its connection. */
const BOARD_STALL_MS = 5000;

export type ServerKind = 'tcp' | 'esphome';

/** A simulator behind a network port. */
export interface SoakServer {
  readonly simulator: SimulatedDevice;
  readonly address: string;
  /** The present connection stays open, and passes nothing. */
  readonly stall: () => Promise<void>;
}

export async function startSoakServer(kind: ServerKind, model: string): Promise<SoakServer> {
  if (kind === 'esphome') return startSoakBoard(model);
  const { simulator, address, stopForwarding } = await startSerialServer(model, { idleMs: 2000 });
  return { simulator, address, stall: () => Promise.resolve(void stopForwarding()) };
}

async function startSoakBoard(model: string): Promise<SoakServer> {
  const board = await startBoard();
  const simulator = new SimulatedDevice(profileOf(model));
  onTestEnd(simulator.stop.bind(simulator));
  simulator.firmware.power = 'on';
  simulator.send = (bytes) => {
    board.send(received(bytes));
  };
  board.onWrite = simulator.receive.bind(simulator);

  async function stall(): Promise<void> {
    board.isStalled = true;
    await delay(BOARD_STALL_MS);
    board.client?.destroy();
    board.isStalled = false;
  }
  return { simulator, address: `esphome://127.0.0.1:${board.port}`, stall };
}
