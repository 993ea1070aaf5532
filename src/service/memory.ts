import { setFlagsFromString } from 'node:v8';

/** Node's defaults suit a server with memory to spare, and this runs for years on a Pi. */
export function keepMemorySmall(): void {
  // The MQTT library keeps a tiny buffer for each length of packet that it has sent, and each pins a whole pool.
  Buffer.poolSize = 512;
  // V8 would let the heap grow to four times what is in use, as it does while a large site is announced.
  setFlagsFromString('--heap-growing-percent=50');
}
