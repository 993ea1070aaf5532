import type { FirmwareResponse } from '../../src/simulator/protocol.js';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';

type Handler = (usual: () => FirmwareResponse | undefined) => FirmwareResponse | undefined;

/** Changes how a simulated device treats these codes. A handler returns undefined for silence. */
export const answering =
  (handlers: Record<string, Handler>) =>
  ({ firmware }: SimulatedDevice) => {
    const handle = firmware.handle.bind(firmware);
    firmware.handle = (code) => {
      const handler = handlers[code];
      return handler ? handler(() => handle(code)) : handle(code);
    };
  };
