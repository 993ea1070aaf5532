import { createReport } from '../../diagnostics/report/report.js';
import { chosenDevice, type DeviceFlags } from '../chosen-device.js';
import { print, printError } from '../terminal.js';

export async function report(flags: DeviceFlags): Promise<void> {
  const { recording, hasAnswered } = await createReport(chosenDevice(flags), (control) => {
    printError(`queried ${control}`);
  });
  print(recording);
  if (!hasAnswered)
    printError('The device answered nothing. Turn it on, or find the cause with av2mqtt probe.');
}
