import { describeSerialSettings, titleOf } from '../../profile/describe.js';
import { controlNamed, hasState, INPUT, optionsOf, POWER, type Control } from '../../profile/profile.js';
import {
  DEVICES_PER_PAGE,
  type CommandInfo,
  type ControlInfo,
  type DeviceDetails,
  type DeviceList,
  type DeviceSummary,
  type Problem,
  type StateValue,
} from '../api.js';
import { shownPort, type ConfiguredDevice, type RunningBridge } from './running.js';

export interface DeviceFilter {
  readonly search: string;
  readonly onlyProblems: boolean;
  /** From 0. */
  readonly page: number;
}

/** One page of the devices, so that a site with a thousand costs no more to show than a small one. */
export function listDevices({ config, bridge }: RunningBridge, filter: DeviceFilter): DeviceList {
  const words = filter.search.toLowerCase().split(' ');
  const matches = config.devices.flatMap((deviceConfig): ConfiguredDevice[] => {
    const { id, name, area = '', profile } = deviceConfig;
    const text = `${id} ${name} ${area} ${profile.id} ${titleOf(profile)}`.toLowerCase();
    const running = bridge.runningDevice(id);
    if (!running || !words.every((word) => text.includes(word))) return [];
    const device = { ...running, config: deviceConfig };
    return filter.onlyProblems && !problemOf(device) ? [] : [device];
  });
  const start = filter.page * DEVICES_PER_PAGE;
  return {
    devices: matches.slice(start, start + DEVICES_PER_PAGE).map(summaryOf),
    matchCount: matches.length,
    totalCount: config.devices.length,
  };
}

export function detailsOf(
  running: RunningBridge,
  configured: ConfiguredDevice,
  commands: readonly CommandInfo[],
): DeviceDetails {
  const { profile, state } = configured.device;
  return {
    ...summaryOf(configured),
    port: shownPort(running, configured.config),
    serialSettings: describeSerialSettings(profile),
    controls: profile.controls.map((control) =>
      controlInfo(control, hasState(control) ? (state[control.name] ?? null) : null),
    ),
    notes: profile.notes,
    canReport: profile.controls.some(({ query }) => query),
    commands,
  };
}

function summaryOf(configured: ConfiguredDevice): DeviceSummary {
  const { id, name, area, profile } = configured.config;
  const { state } = configured.device;
  return {
    id,
    name,
    area,
    model: titleOf(profile),
    power: typeof state.power_state === 'string' ? state.power_state : null,
    hasPowerControl: controlNamed(profile, POWER)?.type === 'switch',
    input: state[INPUT] ?? null,
    volume: state.volume ?? null,
    problem: problemOf(configured),
  };
}

function problemOf({ device, line }: ConfiguredDevice): Problem | undefined {
  const { status } = line;
  if (status.state === 'closed') return { kind: 'port', title: 'The port is not open', advice: status.cause };
  const { silence, state } = device;
  if (silence?.isCertain)
    return { kind: 'silence', title: 'The device does not answer', advice: silence.advice };
  if (silence) return { kind: 'silence', title: 'The device has not answered yet', advice: silence.advice };
  const { last_error: lastError } = state;
  return typeof lastError === 'string'
    ? { kind: 'command', title: 'The last command failed', advice: lastError }
    : undefined;
}

function controlInfo(control: Control, value: StateValue): ControlInfo {
  const { name, label, type, unit, note } = control;
  return {
    name,
    label,
    type,
    isMain: control.placement === 'main',
    value,
    options: optionsOf(control).map((option) => option.name),
    range:
      control.type === 'number'
        ? { min: control.min, max: control.max, step: control.resolution }
        : undefined,
    unit,
    note,
  };
}
