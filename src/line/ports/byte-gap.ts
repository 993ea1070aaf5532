import type { SerialSettings } from '../../profile/profile.js';
import type { OpenPort, Port } from './port.js';

/** A start bit, eight data bits, a parity bit and two stop bits. */
const MAX_BITS_PER_BYTE = 12;
/** Node's timers can fire up to a millisecond early. */
const TIMER_MARGIN_MS = 1;

/** The time from one write to the next. The gap begins only when the byte has left the port. */
export function byteIntervalMs({ baudRate, byteGapMs }: SerialSettings): number {
  return Math.ceil((1000 * MAX_BITS_PER_BYTE) / baudRate + byteGapMs) + TIMER_MARGIN_MS;
}

/** Makes a port write one byte at a time, for a device that needs a pause between characters. */
export function withByteGap(open: OpenPort, settings: SerialSettings): OpenPort {
  if (settings.byteGapMs === 0) return open;
  const intervalMs = byteIntervalMs(settings);

  return async (listener): Promise<Port> => {
    const unsent: number[] = [];
    let timer: NodeJS.Timeout | undefined;
    let isStopped = false;

    function stop(): void {
      isStopped = true;
      clearTimeout(timer);
    }

    const port = await open({
      ...listener,
      onLost(...loss) {
        stop();
        listener.onLost(...loss);
      },
    });

    function writeNextByte(): void {
      timer = undefined;
      const byte = unsent.shift();
      if (byte === undefined) return;
      timer = setTimeout(writeNextByte, intervalMs);
      port.write(Buffer.of(byte));
    }

    return {
      ...port,
      write(bytes) {
        if (isStopped) return;
        for (const byte of bytes) unsent.push(byte);
        if (timer === undefined) writeNextByte();
      },
      close() {
        stop();
        return port.close();
      },
    };
  };
}
