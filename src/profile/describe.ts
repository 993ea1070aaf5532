import { hasState, isToggleOnly, type CodeSource, type Control, type Profile } from './profile.js';

const SOURCE_LABELS: Readonly<Record<CodeSource, string>> = {
  manual: "maker's manual",
  public: 'other source',
  inferred: 'inferred',
};

export function titleOf({ manufacturer, name }: Profile): string {
  return manufacturer === undefined ? name : `${manufacturer} ${name}`;
}

/** For example, `19200 8N1`. */
export function describeSerialSettings({
  serial: { baudRate, dataBits, parity, stopBits },
}: Pick<Profile, 'serial'>): string {
  return `${baudRate} ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`;
}

export function describeSource({ source }: Control): string {
  return source ? SOURCE_LABELS[source] : 'not stated';
}

/** How the bridge learns a control's value. */
export function describeState(control: Control): string {
  if (!hasState(control)) return 'none';
  if ((control.type === 'sensor' || control.reply) && !control.query) return 'announced';
  const origin = control.query ? 'polled' : 'assumed';
  if (control.type === 'number' && control.stepCodes) return `${origin}, with step codes`;
  return isToggleOnly(control) ? `${origin}, toggle-only` : origin;
}
