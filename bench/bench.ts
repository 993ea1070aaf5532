// npm run bench [-- PART... --seed NUMBER]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { endTest } from '../test/support/cleanup.js';
import { stolenMs } from './measurements.js';
import { idleTimers, largeSite, memory, scale, startupTime } from './footprint.js';
import { installNodeRed, NODE_RED_PACKAGES } from './node-red.js';
import { promptPowerOn } from './power-on.js';
import { chooseSeed } from './random.js';
import { silentSite } from './silent-site.js';
import { latency, sim2Steps, slider } from './speed.js';

const { values, positionals } = parseArgs({ options: { seed: { type: 'string' } }, allowPositionals: true });
const seed = chooseSeed(values.seed);

const PARTS = new Map([
  ['tuned', () => latency(true)],
  ['default', () => latency(false)],
  ['steps', sim2Steps],
  ['slider', slider],
  ['power-on', () => promptPowerOn(seed)],
  ['start', startupTime],
  ['memory', memory],
  ['timers', idleTimers],
  ['scale', scale],
  ['site', largeSite],
  ['silent', silentSite],
]);

const names = positionals.length > 0 ? positionals : [...PARTS.keys()];
console.log(
  `${cpus().length} x ${cpus()[0]?.model ?? 'CPU'}, Node ${process.version}, ${NODE_RED_PACKAGES.join(', ')}`,
);
if (names.some((name) => name !== 'power-on' && name !== 'silent')) installNodeRed();
for (const name of names) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`There is no part ${name}. Use ${[...PARTS.keys()].join(', ')}`);
  const began = performance.now();
  const stolen = stolenMs();
  await part().finally(endTest);
  const share = (stolenMs() - stolen) / (performance.now() - began) / cpus().length;
  console.log(`       CPU time taken by the host: ${(100 * share).toFixed(1)}%`);
}
