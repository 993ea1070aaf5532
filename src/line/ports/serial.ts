import { readSync, writeSync } from 'node:fs';
import {
  autoDetect,
  type BindingPortInterface,
  type DarwinPortBinding,
  type LinuxPortBinding,
} from '@serialport/bindings-cpp';
import { explainHiddenPath } from '../../common/sandbox.js';
import { isRecord, messageOf } from '../../common/text.js';
import type { SerialSettings } from '../../profile/profile.js';
import { MissingPortError, type Port, type PortListener } from './port.js';

const READ_BUFFER_BYTES = 256;
const BY_ID_FIX =
  'Use a /dev/serial/by-id path, which stays the same when plugs move. The Home Assistant app lists them at the start of its log. Elsewhere, run av2mqtt probe';
const NO_SUCH_PORT = `there is no such port. Plug in the adapter, or correct the path. ${BY_ID_FIX}`;

// The binding's errors have no code, only text.
const OPEN_ERRORS: readonly (readonly [RegExp, string])[] = [
  [/no such (file|device)|file not found/i, NO_SUCH_PORT],
  [
    /permission denied/i,
    'this user may not open the port. Add it to the dialout group: sudo usermod -aG dialout USER',
  ],
  [
    /not permitted/i,
    "the service's sandbox forbids this device. Restart the app or container with the adapter plugged in. Under systemd, add a DeviceAllow= line to the unit",
  ],
  [
    /cannot lock|busy|access denied/i,
    'another program has the port open, such as a Home Assistant integration or app, a second av2mqtt, a getty or ModemManager. Stop it, or give it another port',
  ],
  [/inappropriate ioctl|is a directory/i, `this is not a serial port. ${BY_ID_FIX}`],
];

/**
 * Uses serialport's binding directly. Its stream would keep what is written to a closed port,
 * and send it after the next open.
 */
export async function openSerial(
  path: string,
  settings: SerialSettings,
  listener: PortListener,
): Promise<Port> {
  const binding = await autoDetect()
    .open({ path, ...settings })
    .catch((error: unknown) => {
      const text = messageOf(error);
      const explanation = OPEN_ERRORS.find(([pattern]) => pattern.test(text))?.[1];
      const message = explainHiddenPath(path, 'port') ?? explanation ?? `${text}. Check the adapter`;
      throw message === NO_SUCH_PORT ? new MissingPortError(message) : new Error(message);
    });
  const onError = (error: unknown): void => {
    if (binding.isOpen)
      listener.onLost(`the port went away (${messageOf(error)}). Check the adapter's plug. ${BY_ID_FIX}`);
  };
  return {
    write:
      'poller' in binding
        ? useDescriptor(binding, listener.onData, onError)
        : useBinding(binding, listener.onData, onError),
    // Closing an unplugged adapter fails, and the error can be ignored.
    close: () => binding.close().catch(() => undefined),
  };
}

/**
 * Starts reading, and returns the write function. The descriptor never blocks, so neither needs a thread.
 * The binding's own read is not used, as it retries a hung-up tty for ever, at full CPU.
 */
function useDescriptor(
  binding: LinuxPortBinding | DarwinPortBinding,
  onData: PortListener['onData'],
  onError: (error: unknown) => void,
): Port['write'] {
  const buffer = Buffer.alloc(READ_BUFFER_BYTES);
  const read = (error: Error | null): void => {
    if (binding.fd === null) return;
    let length = 0;
    try {
      if (error) throw error;
      length = readSync(binding.fd, buffer);
      if (length === 0) throw new Error('hung up');
    } catch (error) {
      if (!isRecord(error) || error.code !== 'EAGAIN') {
        onError(error);
        return;
      }
    }
    binding.poller.once('readable', read);
    if (length > 0) onData(Buffer.from(buffer.subarray(0, length)));
  };
  binding.poller.once('readable', read);

  return (bytes) => {
    try {
      if (binding.fd !== null && writeSync(binding.fd, bytes) < bytes.length)
        throw new Error('it takes no more bytes');
    } catch (error) {
      // Reports the failure after `write` has returned, as the other kinds of port do.
      queueMicrotask(() => {
        onError(error);
      });
    }
  };
}

/** The same for Windows, which has no descriptor to watch. */
function useBinding(
  binding: BindingPortInterface,
  onData: PortListener['onData'],
  onError: (error: unknown) => void,
): Port['write'] {
  const read = async (): Promise<void> => {
    for (;;) {
      const { buffer, bytesRead } = await binding.read(Buffer.alloc(READ_BUFFER_BYTES), 0, READ_BUFFER_BYTES);
      onData(buffer.subarray(0, bytesRead));
    }
  };
  read().catch(onError);
  return (bytes) => void binding.write(bytes).catch(onError);
}
