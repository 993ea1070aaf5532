import { stringify } from 'yaml';
import { toHex } from '../../common/bytes.js';
import { formatDuration } from '../../common/duration.js';
import { VERSION } from '../../common/package.js';
import type { DeviceConfig } from '../../config/config.js';
import type { PublishedState } from '../../device/state.js';
import type { Control } from '../../profile/profile.js';

export interface RecordedExchange {
  readonly request: Buffer;
  answer: Buffer;
  /** The time from the request to the answer's last byte. */
  afterMs: number;
}

export interface RecordedControl {
  readonly control: string;
  readonly exchanges: readonly RecordedExchange[];
  readonly value: PublishedState[string];
}

const IDENTIFYING_NAME =
  /serial|(?<![a-z])(s\/?no?|mac|ip(v[46])?|address|host(name)?|ssid|uuid|password|pin)(?![a-z])/i;
/** An IPv4, MAC or IPv6 address, or a serial number behind its name. */
const IDENTIFYING_TEXT =
  /\d{1,3}(\.\d{1,3}){3}|[0-9a-f]{2}([:-][0-9a-f]{2}){5}|[0-9a-f]{1,4}:(:?[0-9a-f]{1,4}:)+:?[0-9a-f]{1,4}|[0-9a-f]{4}::[0-9a-f]+|(?<=\b(serial( ?n(o|umber))?|s\/?no?|mac)\W{1,3})\w+/gi;

/**
 * True for a control that could identify the device or its network, such as a serial number. Reports do not
 * query it.
 */
export function isIdentifying({ name, label, query }: Control): boolean {
  return IDENTIFYING_NAME.test(`${name} ${label} ${query?.code ?? ''}`);
}

/** Formats the results as a recording. See `docs/recordings.md`. */
export function recordingText(
  { profile, setId, port }: DeviceConfig,
  results: readonly RecordedControl[],
): string {
  const isText = results.every(({ exchanges }) =>
    exchanges.every(({ request }) => profile.protocol.driver === 'text' || request.every(isTextByte)),
  );
  const formatFrame = (bytes: Buffer): string => (isText ? bytes.toString('latin1') : toHex(bytes));
  const steps = results.map(({ control, exchanges, value }) => ({
    set: exchanges.map(({ request, answer, afterMs }) => ({
      hears: formatFrame(request),
      says: formatFrame(Buffer.from(masked(answer.toString('latin1')), 'latin1')),
      after: answer.length > 0 ? formatDuration(Math.max(1, Math.floor(afterMs))) : undefined,
    })),
    read: control,
    state: { [control]: typeof value === 'string' ? masked(value) : value },
  }));
  const recording = {
    model: profile.id,
    evidence: port.kind === 'simulator' ? 'reconstructed' : 'captured',
    source: `av2mqtt report, release ${VERSION}`,
    about: `All that a device reports at ${profile.serial.baudRate} baud.`,
    notation: isText ? 'text' : 'hex',
    set_id: profile.driver.setIds && setId,
    baud_rate: profile.serial.baudRate,
    timeout: formatDuration(profile.timing.timeoutMs),
    steps,
  };
  const text = stringify(recording, {
    lineWidth: 0,
    defaultKeyType: 'PLAIN',
    defaultStringType: 'QUOTE_DOUBLE',
    doubleQuotedMinMultiLineLength: Infinity,
  });
  // The yaml library does not escape these characters, and an editor or a web form might change them.
  const escaped = text.replace(/[\x7f-\xff]/g, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
  return `# Put the device's model number in "about". Where a state is not what the device showed, correct it.\n${escaped.trimEnd()}`;
}

function isTextByte(byte: number): boolean {
  return byte === 0x0d || (byte >= 0x20 && byte < 0x7f);
}

/** Keeps the length and the punctuation, which a parser may depend on. */
function masked(text: string): string {
  return text.replace(IDENTIFYING_TEXT, (found) => found.replace(/\w/g, 'x'));
}
