// Loaded with --import into the program under test. On SIGUSR2 it prints heap, listener and timer metrics.
import { createHook } from 'node:async_hooks';
import { EventEmitter, getEventListeners } from 'node:events';
import { readdirSync } from 'node:fs';
import process from 'node:process';
import { getHeapCodeStatistics } from 'node:v8';

const { AbortSignal, FinalizationRegistry, gc, WeakRef } = globalThis;

const seen = new WeakSet();
const sources = new Set();
const forget = new FinalizationRegistry((reference) => sources.delete(reference));

function watch(prototype, method) {
  const original = prototype[method];
  prototype[method] = function (...parameters) {
    if (!seen.has(this)) {
      const reference = new WeakRef(this);
      seen.add(this);
      sources.add(reference);
      forget.register(this, reference);
    }
    return original.apply(this, parameters);
  };
}
for (const method of ['on', 'addListener', 'prependListener']) watch(EventEmitter.prototype, method);
watch(AbortSignal.prototype, 'addEventListener');

function listenersOf(source) {
  const events = source instanceof AbortSignal ? ['abort'] : (source?.eventNames?.() ?? []);
  return events.reduce((sum, event) => sum + getEventListeners(source, event).length, 0);
}

const timers = new Map();
if (process.env.WATCH_TIMERS) {
  createHook({
    init: (id, type, _, timer) => void (type === 'Timeout' && timers.set(id, timer._idleTimeout)),
    destroy: (id) => void timers.delete(id),
  }).enable();
}

process.on('SIGUSR2', () => {
  gc();
  const metrics = {
    heapMiB: process.memoryUsage().heapUsed / 2 ** 20,
    buffersMiB: process.memoryUsage().arrayBuffers / 2 ** 20,
    codeMiB: getHeapCodeStatistics().code_and_metadata_size / 2 ** 20,
    descriptors: readdirSync('/proc/self/fd').length,
    listeners: [...sources].reduce((sum, reference) => sum + listenersOf(reference.deref()), 0),
    timersMs: [...timers.values()],
  };
  process.stderr.write(`metrics ${JSON.stringify(metrics)}\n`);
});
