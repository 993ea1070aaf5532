import { findName } from '../../../common/text.js';
import type { SerialSettings } from '../../../profile/profile.js';
import type { BoardConnection } from './connection.js';
import {
  BoardError,
  explainNewApi,
  explainOldFirmware,
  explainRefusedSettings,
  explainRefusedSubscription,
  explainUnknownPort,
  NO_PORTS,
} from './error-messages.js';
import {
  API_WITH_CAPABILITIES,
  API_WITH_RESULTS,
  configure,
  emptyMessage,
  hello,
  MESSAGE_ID,
  readApiVersion,
  readCapabilities,
  readDeviceInfo,
  readStatus,
  subscribe,
  type Message,
  type Status,
} from './messages.js';

/** An ESP8266 needs more than a second for the handshake alone. */
const REPLY_TIMEOUT_MS = 5000;

/** Another connection has the port, and a port takes only one. */
export class PortInUseError extends Error {}

export interface Subscription {
  /** The port's position in the board's list. */
  readonly instance: number;
  readonly warning: string | undefined;
}

/** Logs in, finds the port, subscribes to it and sets its speed and parity. That order suits every firmware. */
export async function subscribeToPort(
  board: BoardConnection,
  name: string | undefined,
  serial: SerialSettings,
): Promise<Subscription> {
  const ask = (message: Message, replyId: number): Promise<Buffer> =>
    board.request([message], replyId, REPLY_TIMEOUT_MS);

  const api = readApiVersion(await ask(hello('av2mqtt'), MESSAGE_ID.helloReply));
  if (api.major > 1) throw new BoardError(explainNewApi(api.major));
  const info = readDeviceInfo(await ask(emptyMessage(MESSAGE_ID.deviceInfo), MESSAGE_ID.deviceInfoReply));
  let { portNames } = info;
  if (portNames.length === 0 && api.minor >= API_WITH_CAPABILITIES) {
    const reply = await ask(emptyMessage(MESSAGE_ID.capabilities), MESSAGE_ID.capabilitiesReply);
    portNames = readCapabilities(reply).portNames;
  }
  const instance = findInstance(name, portNames);

  const sendsResults = api.minor >= API_WITH_RESULTS;
  async function statusOf(message: Message): Promise<Status> {
    if (sendsResults) return readStatus(await ask(message, MESSAGE_ID.result));
    board.send(message);
    return 'ok';
  }

  const subscription = await statusOf(subscribe(instance));
  if (subscription === 'in use') throw new PortInUseError();
  if (subscription !== 'ok') throw new BoardError(explainRefusedSubscription(subscription));
  const settings = await statusOf(configure(instance, serial));
  if (settings !== 'ok') throw new BoardError(explainRefusedSettings(serial, settings));
  return { instance, warning: sendsResults ? undefined : explainOldFirmware(info.version) };
}

/** A number that is no port's name is a position, as in serialx's older URLs. */
function findInstance(name: string | undefined, portNames: readonly string[]): number {
  if (portNames.length === 0) throw new BoardError(NO_PORTS);
  if (name === undefined && portNames.length === 1) return 0;
  const found = name === undefined ? undefined : findName(name, portNames);
  if (found !== undefined) return portNames.indexOf(found);
  if (/^\d+$/.test(name ?? '') && Number(name) < portNames.length) return Number(name);
  throw new BoardError(explainUnknownPort(name, portNames));
}
