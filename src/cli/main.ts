#!/usr/bin/env node
// This file must run on an old Node too, so that the user gets the message below and not a stack trace.
import { EXIT_BAD_CONFIG, printError } from './terminal.js';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major > 20 || (major === 20 && minor >= 19)) void import('./start.js');
else {
  printError(
    `av2mqtt needs Node 20.19 or newer, so install that in place of this Node ${process.versions.node}.`,
  );
  process.exitCode = EXIT_BAD_CONFIG;
}
