// npm run soak [-- MINUTES]
import { endTest } from '../../test/support/cleanup.js';
import { runEnduranceTest } from './endurance.js';
import { runFloodTest } from './flood.js';

const minutes = Number(process.argv[2] ?? 20);
if (!(minutes >= 1 && minutes <= 600)) throw new Error('Give the minutes as a number from 1 to 600');

await runFloodTest().finally(endTest);
await runEnduranceTest(minutes).finally(endTest);
