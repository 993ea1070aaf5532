import { createReport } from '../../diagnostics/report/report.js';
import { deviceFromFlags, type DeviceFlags } from '../flags.js';
import { print, printError } from '../terminal.js';

export async function report(flags: DeviceFlags): Promise<void> {
  const { recording, hasAnswered } = await createReport(deviceFromFlags(flags), (control) => {
    printError(`queried ${control}`);
  });
  print(recording);
  if (!hasAnswered)
    printError('The device answered nothing. Turn it on, or find the cause with av2mqtt probe.');
}
