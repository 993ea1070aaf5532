import { setFlagsFromString } from 'node:v8';

/** Node's defaults suit a server with memory to spare, but the bridge often runs on a Raspberry Pi. */
export function keepMemorySmall(): void {
  // The MQTT library caches a tiny buffer for each packet length, and each keeps a whole buffer pool in memory.
  Buffer.poolSize = 512;
  // V8 would let the heap grow to four times what is in use, as it does while a large site is announced.
  setFlagsFromString('--heap-growing-percent=50');
}
