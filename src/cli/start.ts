import { createLog, styleOfStdout } from '../common/log.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { createProgram } from './program.js';
import { UserError } from '../common/user-error.js';
import { EXIT_BAD_CONFIG, printError } from './terminal.js';

// Keep running if the reader of stdout goes away, as `head` or a restarted journal does.
process.stdout.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (!(error instanceof InvalidFilesError || error instanceof UserError)) throw error;
  if (error instanceof InvalidFilesError && styleOfStdout() === 'journal') {
    // Log at error level, or `journalctl -p err` would not show why the service stopped.
    const log = createLog('error');
    for (const line of formatFileErrors(error.errors)) log.error(line);
  } else printError(error.message);
  process.exitCode = error instanceof InvalidFilesError ? EXIT_BAD_CONFIG : 1;
}
