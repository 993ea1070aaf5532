// npm run soak [-- MINUTES --seed NUMBER]
import { parseArgs } from 'node:util';
import { endTest } from '../../test/support/cleanup.js';
import { chooseSeed } from '../random.js';
import { runEnduranceTest } from './endurance.js';
import { runFloodTest } from './flood.js';

const { values, positionals } = parseArgs({ options: { seed: { type: 'string' } }, allowPositionals: true });
const minutes = Number(positionals[0] ?? 20);
if (!(minutes >= 1 && minutes <= 600)) throw new Error('Give the minutes as a number from 1 to 600');
const seed = chooseSeed(values.seed);
console.log(`Seed ${seed}. To use it again: npm run soak -- ${minutes} --seed ${seed}`);

await runFloodTest().finally(endTest);
await runEnduranceTest(minutes, seed).finally(endTest);
