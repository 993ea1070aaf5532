import { NO_BYTES, readableText, toHex } from '../common/bytes.js';
import { excerpt } from '../common/text.js';
import type { Refusal, RefusalCause, Request } from '../drivers/driver.js';
import type { ExchangeOutcome, NoReply } from '../line/exchange.js';
import { controlNamed, type Control, type Profile, type Query } from '../profile/profile.js';
import { hasSetId } from '../profile/set-ids.js';
import { explainUnlistedReading } from '../profile/unlisted-reading.js';
import { isOnlyEcho, isSilence, type DeviceRequest } from './requests.js';

const SHOWN_GARBAGE_BYTES = 16;

/** A program that reads the port without locking it takes bytes from our answers, and causes no error. */
const OTHER_READER_FIX = 'and that no other program, app or integration uses the port';

const NOT_AVAILABLE_FIX = 'Check that the device is on, and offers this with its present input and mode';

const REFUSAL_FIXES: Readonly<Record<RefusalCause, string>> = {
  garbled: "Check that the device's own menu offers this at present, and then the cable",
  busy: 'Send it again when the device is ready',
  busy_or_unsupported: NOT_AVAILABLE_FIX,
  unfit: NOT_AVAILABLE_FIX,
  unsupported: "Check that the device's own menu offers this, and that the model is the right one",
  failed: NOT_AVAILABLE_FIX,
};

export function explainRefusal({ cause, reason }: Refusal): string {
  return `the device refused it: ${reason}. ${REFUSAL_FIXES[cause]}`;
}

/** Explains a missing answer from what arrived instead (nothing, an echo, text or garbage), with the fix. */
export function explainNoReply(request: DeviceRequest, outcome: NoReply, profile: Profile): string {
  const { serial, driver } = profile;
  const { received, hangUp, exception } = outcome;
  if (exception !== undefined) return exception;
  if (hangUp !== undefined && received.length === 0)
    return `no answer, and then the connection broke, so it may or may not have run: ${hangUp}`;
  if (request.holdsStatus?.(received) === true) {
    const status = profile.protocol.driver === 'text' ? received.toString('latin1').trim() : toHex(received);
    return `no answer to this, although the device sent "${excerpt(status)}". If that is its answer, add the value to this control's readings in the profile`;
  }
  if (isSilence(request, outcome)) {
    const setIdHint = driver.setIds ? ' its Set ID,' : '';
    return `no answer, only silence. Check the cable (straight or crossed), the port mode in the device's menu,${setIdHint} its mains and standby, ${OTHER_READER_FIX}`;
  }
  if (isOnlyEcho(request, received))
    return 'no answer, only an echo of the command. Check that the device is on, and that the cable does not join pins 2 and 3';

  const otherId = request.driverRequest && explainOtherId(received, profile, request.driverRequest);
  if (otherId) return otherId;
  // Text that can be read shows that the baud rate is right. A Samsung's jack sends its log in Debug mode.
  const text = readableText(received);
  if (text !== undefined)
    return `no valid answer, only this text: "${excerpt(text)}". In the device's menu, set the serial port's mode to control (UART or RS-232C, not Debug or Service), and check the model`;
  const shown = toHex(received.subarray(0, SHOWN_GARBAGE_BYTES));
  return `no valid answer, only garbage (${shown}). Check the model, that the device's baud rate is ${serial.baudRate}, ${OTHER_READER_FIX}`;
}

export interface FinishedQuery {
  readonly control: Control;
  readonly query: Query;
  readonly request: DeviceRequest;
  readonly outcome: ExchangeOutcome;
}

/** Why a query gave no value, with the advice that a command would get. */
export function explainFailedQuery(
  { control, query, request, outcome }: FinishedQuery,
  profile: Profile,
): string {
  if (outcome.kind === 'refused') return explainRefusal(outcome);
  if (outcome.kind === 'timedOut') return explainNoReply(request, outcome, profile);
  if (outcome.kind === 'broken') return `the port was lost: ${outcome.cause}`;
  const advice = explainUnlistedReading(profile, control, query, outcome.data ?? '');
  return advice ?? 'the device answered, but it has no value for this at present';
}

/** For a device that answers its polls, so that the cable is not the cause. */
export function explainIgnoredCommand(control: Control, profile: Profile): string {
  const legacy = controlNamed(profile, `${control.name}_legacy`);
  const fix = legacy
    ? `Older devices have another command for this: try the control ${legacy.name}`
    : "Check that the device's own menu offers this at present, and that the model is the right one";
  return `the device answers its polls, but ignores this command. ${fix}`;
}

/** For a setting that failed in standby. `usual` is what would be said of a device that is on. */
export function explainStandby(usual: { readonly message?: string }, isCertain: boolean): string {
  const advice = 'the device is off. Turn it on, and send this again';
  return isCertain ? advice : `as far as the bridge knows, ${advice}. If it is on: ${usual.message ?? ''}`;
}

export function explainIgnoredPowerCommand(target: 'on' | 'off', wakeProblem: string | undefined): string {
  const fix =
    target === 'on'
      ? "In the device's menu, turn off eco or low-power standby. If it is only slow to start, raise warm_up"
      : 'Check whether the screen asks for a confirmation. If it is only slow to stop, raise cool_down';
  return `power ${target.toUpperCase()}: the device confirmed it, and got it a second time, but did not turn ${target}${target === 'on' && wakeProblem ? `: ${wakeProblem}` : `. ${fix}`}`;
}

export function explainWakeProblem(code: string): string {
  return `while it was on, the device refused ${code}, without which it may not take power ON in standby. Turn it on with its remote, and turn off eco or low-power standby in its menu`;
}

function explainOtherId(received: Buffer, { driver }: Profile, request: Request): string | undefined {
  const { setIds } = driver;
  for (let setId = 0; setIds && setId <= setIds.max; setId++) {
    const isPossible = !setIds.ranges || hasSetId(setIds, setId);
    if (!isPossible || setId === request.setId || !driver.decode(received, { ...request, setId }, NO_BYTES))
      continue;
    const fix =
      setId === setIds.broadcast
        ? 'On a shared port, that could be any device. Give this device a port of its own'
        : `If that is this device, give set_id: ${setId}`;
    return `the answer came with Set ID ${setId}, not ${request.setId}. ${fix}`;
  }
  return undefined;
}

/** The model's baud rate, and its notes on the cable and the menu. */
export function connectionHints({ id, notes, serial, optionalQueries }: Profile): string {
  const modelNotes = ['Cable', 'Menu'].flatMap((heading) =>
    notes[heading] ? `${heading}: ${notes[heading]}` : [],
  );
  const queryNotes = optionalQueries
    ? ['Some of these devices answer no queries. For those, this clears at the next confirmed command.']
    : [];
  return [`${id} uses ${serial.baudRate} baud.`, ...modelNotes, ...queryNotes].join(' ');
}
