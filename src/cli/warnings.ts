import { formatFileErrors, type FileError } from '../yaml/file-error.js';
import { printError } from './terminal.js';

export function printWarnings(warnings: readonly FileError[]): void {
  for (const line of formatFileErrors(warnings)) printError(`warning: ${line}`);
}
