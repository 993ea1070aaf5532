import { hasState, isToggleOnly, type Control, type Profile, type CodeSource } from './profile.js';

const SOURCE_WORDS: Readonly<Record<CodeSource, string>> = {
  manual: "maker's manual",
  public: 'other source',
  inferred: 'inferred',
};

export function titleOf({ manufacturer, name }: Profile): string {
  return manufacturer === undefined ? name : `${manufacturer} ${name}`;
}

/** `19200 8N1` */
export function describeSerialSettings({
  serial: { baudRate, dataBits, parity, stopBits },
}: Profile): string {
  return `${baudRate} ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`;
}

export function describeSource({ source }: Control): string {
  return source ? SOURCE_WORDS[source] : 'not stated';
}

/** How the bridge comes to know a control's value. */
export function describeState(control: Control): string {
  if (!hasState(control)) return 'none';
  if (control.type === 'sensor' && !control.query) return 'announced';
  const how = control.query ? 'polled' : 'assumed';
  if (control.type === 'number' && control.stepCodes) return `${how}, with step codes`;
  return isToggleOnly(control) ? `${how}, toggle-only` : how;
}
