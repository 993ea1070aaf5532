import { readableText } from '../../common/bytes.js';
import { excerpt } from '../../common/text.js';
import { withoutEcho } from './distinctive.js';

export interface ProbeExchange {
  readonly sent: Buffer;
  readonly received: Buffer;
  /** Such as " at 9600 baud". Empty if the probe cannot set the baud rate. */
  readonly atBaudRate: string;
}

/** The likely causes, when nothing that came back was a reply. */
export function diagnose(exchanges: readonly ProbeExchange[], canSetBaudRate: boolean): string {
  const heard = exchanges
    .map(({ sent, received, atBaudRate }) => ({ bytes: withoutEcho(received, sent), atBaudRate }))
    .filter(({ bytes }) => bytes.length > 0)
    .sort((a, b) => b.bytes.length - a.bytes.length);
  for (const { bytes, atBaudRate } of heard) {
    const text = readableText(bytes);
    if (text === undefined) continue;
    return [
      `The device sends text${atBaudRate}, but no reply that av2mqtt knows: "${excerpt(text)}"`,
      "Its port may be set to another use, such as Debug or Service. Check the port's mode in the device's menu. If that is right, the device needs a profile of its own.",
    ].join('\n');
  }
  if (heard.length > 0) {
    const fix = canSetBaudRate
      ? "Look up the baud rate in the device's menu, and give it with --baud-rate"
      : "Set the serial server to the device's baud rate";
    return `Something answers, so the cable works, but not in a way that av2mqtt knows. ${fix}. If that is right, the device needs a profile of its own.`;
  }
  if (exchanges.some(({ received }) => received.length > 0))
    return 'Only our own bytes came back. The cable joins pins 2 and 3, or the server echoes.';
  return [
    'Nothing answered. In the order of likelihood:',
    '  - The device is in standby, where many do not answer. Turn it on.',
    '  - The cable is straight where a crossed one is needed, or the other way round.',
    "  - Serial control is off in the device's menu, or the port is set to another use.",
    '  - The device has an id other than 0 or 1. Give it with --set-id.',
  ].join('\n');
}
