import { createLog, styleOfStdout } from '../common/log.js';
import { describeFaults, FaultyFiles } from '../yaml/fault.js';
import { createProgram } from './program.js';
import { UserError } from '../common/user-error.js';
import { EXIT_BAD_CONFIG, printError } from './terminal.js';

// A reader that has gone, such as `head` or a restarted journal, is no reason to stop.
process.stdout.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (!(error instanceof FaultyFiles || error instanceof UserError)) throw error;
  if (error instanceof FaultyFiles && styleOfStdout() === 'journal') {
    // As errors, or `journalctl -p err` would not show why the service stopped.
    const log = createLog('error');
    for (const line of describeFaults(error.faults)) log.error(line);
  } else printError(error.message);
  process.exitCode = error instanceof FaultyFiles ? EXIT_BAD_CONFIG : 1;
}
