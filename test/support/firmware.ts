import { fillCode } from '../../src/profile/codes.js';
import { optionsOf, type Control, type Profile } from '../../src/profile/profile.js';
import type { FirmwareResponse } from '../../src/simulator/protocol.js';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';

type Handler = (usual: () => FirmwareResponse | undefined) => FirmwareResponse | undefined;

/** Changes how a simulated device treats these codes. A handler returns undefined for silence. */
export const answering =
  (handlers: Record<string, Handler>) =>
  ({ firmware }: SimulatedDevice) => {
    const handle = firmware.handle.bind(firmware);
    firmware.handle = (code) => {
      const handler = handlers[code];
      return handler ? handler(() => handle(code)) : handle(code);
    };
  };

/** The name of the control that has this code for one of its commands. */
export function controlOfCode({ controls, driver }: Profile, code: string) {
  const plain = (text: string) => text.replaceAll(' ', '').toLowerCase();
  const codesOf = (control: Control) =>
    control.type === 'number'
      ? [
          ...Object.values(control.stepCodes ?? {}),
          ...Array.from({ length: Math.min(256, control.max - control.min + 1) }, (_, at) =>
            fillCode(control.template, control.min + at, driver.radix),
          ),
        ]
      : optionsOf(control).flatMap((option) => [option.code, ...option.otherCodes]);
  return controls.find((control) => codesOf(control).some((each) => plain(each) === plain(code)))?.name;
}
