import { parseDuration } from '../../common/duration.js';
import { findName, joinWords } from '../../common/text.js';
import { binaryDriver } from '../../drivers/binary/driver.js';
import type { Driver } from '../../drivers/driver.js';
import { BUILT_IN_DRIVERS, DRIVER_NAMES, type DriverName } from '../../drivers/index.js';
import { textDriver } from '../../drivers/text.js';
import { ID_SLOTS } from '../../drivers/text/set-id.js';
import { checkCode } from '../codes.js';
import { withControlReplies } from '../control-replies.js';
import type { Control, Profile, Protocol } from '../profile.js';
import { DEFAULT_TIMING, overrideTiming } from '../timing.js';
import { warnOfUnusualBaudRate, warnOfUnusualDurations } from '../unusual-settings.js';
import { compileBinary } from './binary-protocol.js';
import { withControlTemplates } from './control-templates.js';
import { compileControl } from './control.js';
import { reporterFor, type ErrorReporter, type ProfileFile } from './file-format.js';
import { warnOfLiteralText } from './literal-text.js';
import { compileText } from './text-protocol.js';

const MAX_BYTE_GAP_MS = 100;

/** Checks what the schema cannot, such as each code, and fills in the defaults. */
export function compileProfile(
  id: string,
  file: ProfileFile,
  report: ErrorReporter,
  warn: ErrorReporter,
): Profile | undefined {
  if (file.driver === undefined) {
    report([], `the profile has no driver. Add driver: ${joinWords(DRIVER_NAMES, 'or')}; or add extends`);
    return undefined;
  }
  const sharedProtocol = compileProtocol(file.driver, file, reporterFor(report, 'protocol'));
  if (!sharedProtocol) return undefined;
  const protocol = withControlTemplates(sharedProtocol, file, reporterFor(report, 'controls'));
  const driver = driverOf(protocol);

  const controls: Control[] = [];
  const entries = Object.entries(file.controls ?? {});
  if (entries.length === 0) report(['controls'], 'the profile has no controls. Add at least one');
  for (const [name, entry] of entries) {
    const duplicate = findName(
      name,
      controls.map((control) => control.name),
    );
    if (duplicate) report(['controls', name], `${name} is too similar to ${duplicate}. Rename one`);
    const control = compileControl(
      name,
      { source: file.source, ...entry },
      driver,
      reporterFor(report, 'controls', name),
      reporterFor(warn, 'controls', name),
    );
    if (control) controls.push(control);
  }
  if (file.standby_enable !== undefined) checkCode(file.standby_enable, ['standby_enable'], driver, report);
  warnOfLiteralText(file, warn);
  warnOfUnusualDurations(file.timing ?? {}, reporterFor(warn, 'timing'));
  warnOfUnusualBaudRate(file.serial?.baud_rate, reporterFor(warn, 'serial'));

  return {
    id,
    manufacturer: file.manufacturer,
    name: file.name ?? id,
    deviceNames: [file.devices ?? []].flat(),
    kind: file.kind ?? (/projector/i.test(file.name ?? id) ? 'projector' : 'tv'),
    driver: withControlReplies(driver, controls, file.standby_enable),
    protocol,
    serial: {
      baudRate: file.serial?.baud_rate ?? 9600,
      dataBits: file.serial?.data_bits ?? 8,
      parity: file.serial?.parity ?? 'none',
      stopBits: file.serial?.stop_bits ?? 1,
      byteGapMs: compileByteGap(file.serial?.byte_gap, report),
    },
    timing: overrideTiming(DEFAULT_TIMING, file.timing ?? {}, reporterFor(report, 'timing')),
    silentInStandby: file.silent_in_standby ?? false,
    busyInStandby: file.busy_in_standby ?? false,
    offTwice: file.off_twice ?? false,
    onTwice: file.on_twice ?? false,
    optionalQueries: file.optional_reads ?? false,
    standbyEnable: file.standby_enable,
    notes: file.notes ?? {},
    controls,
  };
}

function compileByteGap(text: string | undefined, report: ErrorReporter): number {
  const ms = parseDuration(text?.trim() ?? '0');
  if (ms !== undefined && ms <= MAX_BYTE_GAP_MS) return ms;
  report(
    ['serial', 'byte_gap'],
    `byte_gap is a duration of up to ${MAX_BYTE_GAP_MS}ms. Write one such as 2ms`,
  );
  return 0;
}

/** Returns undefined if errors in the protocol make it impossible to check codes. */
function compileProtocol(driver: DriverName, file: ProfileFile, report: ErrorReporter): Protocol | undefined {
  const hasQueries = Object.values(file.controls ?? {}).some(
    ({ read, reply }) => read !== undefined && reply === undefined,
  );
  if (driver === 'text') {
    const text = compileText(file.protocol ?? {}, hasQueries, report);
    const sentText = JSON.stringify([text.request, file.controls]);
    if (text.setIds && sentText.search(ID_SLOTS) < 0)
      report(['set_ids'], 'neither the request nor a code has <id>. Add it, or remove set_ids');
    const notices = Object.values(file.controls ?? {}).flatMap((control) =>
      Object.keys(control.notices ?? {}),
    );
    return { ...text, skip: [...(text.skip ?? []), ...notices], driver };
  }
  if (driver === 'binary') {
    const binary = compileBinary(file.protocol ?? {}, hasQueries, report);
    return binary && { ...binary, driver };
  }
  if (file.protocol) report([], `the driver ${driver} has its protocol built in. Remove this section`);
  return { driver };
}

function driverOf(protocol: Protocol): Driver {
  if (protocol.driver === 'text') return textDriver(protocol);
  return protocol.driver === 'binary' ? binaryDriver(protocol) : BUILT_IN_DRIVERS[protocol.driver];
}
