import { nearest } from '../common/suggest.js';
import { findName, listOf } from '../common/text.js';
import { POWER_STATES, type Driver } from '../drivers/driver.js';
import { DRIVER_NAMES, FIXED_DRIVERS } from '../drivers/index.js';
import { SLOTS, textDriver, type TextProtocol } from '../drivers/text.js';
import { checkCode } from './codes.js';
import { compileControl } from './compile-control.js';
import { within, type ProfileFile, type Report } from './format.js';
import type { Control, Profile } from './profile.js';
import { DEFAULT_TIMING, overrideTiming } from './timing.js';

/** Checks what a schema cannot, every code among it, and fills in the defaults. */
export function compileProfile(id: string, file: ProfileFile, report: Report): Profile | undefined {
  if (file.driver === undefined) {
    report([], `the profile has no driver. Add driver: ${listOf(DRIVER_NAMES, 'or')}; or add extends`);
    return undefined;
  }
  if (file.driver !== 'text' && file.protocol) {
    report(['protocol'], `the driver ${file.driver} has its protocol built in. Remove this section`);
  }
  let protocol: TextProtocol | undefined;
  let driver: Driver;
  if (file.driver === 'text') {
    protocol = compileProtocol(file, within(report, 'protocol'));
    driver = textDriver(protocol);
  } else driver = FIXED_DRIVERS[file.driver];

  const controls: Control[] = [];
  const entries = Object.entries(file.controls ?? {});
  if (entries.length === 0) report(['controls'], 'the profile has no controls. Add at least one');
  for (const [name, entry] of entries) {
    const twin = findName(
      name,
      controls.map((control) => control.name),
    );
    if (twin) report(['controls', name], `${name} cannot be told from ${twin}. Rename one`);
    const control = compileControl(
      name,
      { source: file.source, ...entry },
      driver,
      within(report, 'controls', name),
    );
    if (control) controls.push(control);
  }
  if (file.standby_enable !== undefined) checkCode(file.standby_enable, ['standby_enable'], driver, report);

  return {
    id,
    manufacturer: file.manufacturer,
    name: file.name ?? id,
    driverName: file.driver,
    driver,
    protocol,
    serial: {
      baudRate: file.serial?.baud_rate ?? 9600,
      dataBits: file.serial?.data_bits ?? 8,
      parity: file.serial?.parity ?? 'none',
      stopBits: file.serial?.stop_bits ?? 1,
    },
    timing: overrideTiming(DEFAULT_TIMING, file.timing ?? {}, within(report, 'timing')),
    silentInStandby: file.silent_in_standby ?? false,
    busyInStandby: file.busy_in_standby ?? false,
    offTwice: file.off_twice ?? false,
    optionalReads: file.optional_reads ?? false,
    standbyEnable: file.standby_enable,
    notes: file.notes ?? {},
    controls,
  };
}

function compileProtocol({ protocol = {}, controls = {} }: ProfileFile, report: Report): TextProtocol {
  const { request = '', value = [], start = [], end = [] } = protocol;
  if (!request.includes('<command>')) {
    report(
      ['request'],
      'the text driver needs to know how a command is written. Add request: "<command>\\r"',
    );
  }
  for (const [key, marks] of Object.entries({ request: [request], start, end })) {
    if (marks.some((mark) => /\\[rnx]/.test(mark))) {
      report([key], 'a backslash is only an escape inside double quotes. Write "\\r", with the quotes');
    }
  }
  for (const [key, template] of Object.entries({ done: protocol.done, value: value.join(' ') })) {
    for (const [slot] of template?.matchAll(/<\w+>/g) ?? []) {
      // Anything else in angle brackets may well be what the set says.
      const meant = SLOTS.includes(slot)
        ? undefined
        : nearest(
            slot.slice(1, -1),
            SLOTS.map((known) => known.slice(1, -1)),
          );
      if (meant) report([key], `${slot} means nothing here. Did you mean <${meant}>?`);
    }
  }
  const hasForms = value.length > 0 && value.every((form) => form.includes('<value>'));
  if (Object.values(controls).some(({ read }) => read !== undefined) && !hasForms) {
    report(
      ['value'],
      'a control has a read, so the protocol needs the form of its answer. Add value: <value>',
    );
  }
  const notices = Object.entries(protocol.notices ?? {}).map(([line, typed]) => {
    const state = findName(typed, POWER_STATES);
    if (!state)
      report(['notices', line], `a notice announces a power state. Use ${listOf(POWER_STATES, 'or')}`);
    return [line, state ?? typed] as const;
  });
  return { ...protocol, request, notices: Object.fromEntries(notices) };
}
