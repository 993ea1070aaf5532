import { deferred, waitAtMost } from '../../common/waiting.js';
import type { SerialSettings } from '../../profile/profile.js';
import type { NetworkAddress } from './address.js';
import { addToBanner, explainRejectedConnection } from './banner.js';
import type { Port, PortListener } from './port.js';
import { Negotiation } from './rfc2217-negotiation.js';
import { openSocket, SERVER_FIX } from './socket.js';
import { escapeData, telnetReader } from './telnet.js';

const NEGOTIATION_MS = 3000;
/** How long the other answers may follow the one about the baud rate. */
const LAST_ANSWERS_MS = 250;

/** Connects to a serial server over Telnet, and sends it the serial settings. */
export async function openRfc2217(
  address: NetworkAddress,
  serial: SerialSettings,
  listener: PortListener,
): Promise<Port> {
  let banner: Buffer | undefined = Buffer.alloc(0);
  let rejection: string | undefined;
  const hasVerdict = deferred();
  const isComplete = deferred();

  const negotiation = new Negotiation(serial, (bytes) => {
    connection.write(bytes);
  });
  const read = telnetReader({
    onData(chunk) {
      if (banner) banner = addToBanner(banner, chunk);
      else listener.onData(chunk);
    },
    onOption: negotiation.onOption.bind(negotiation),
    onSubnegotiation: negotiation.onSubnegotiation.bind(negotiation),
  });
  const onData = (chunk: Buffer): void => {
    read(chunk);
    if (!banner) return;
    if (negotiation.hasVerdict) hasVerdict.resolve(undefined);
    if (negotiation.isComplete) isComplete.resolve(undefined);
  };
  const connection = await openSocket(address, onData, (cause, isHangUp) => {
    if (banner) rejection = explainRejectedConnection(cause, banner);
    else listener.onLost(`${cause}. ${SERVER_FIX}`, isHangUp);
    hasVerdict.resolve(undefined);
    isComplete.resolve(undefined);
  });

  negotiation.start();
  await waitAtMost(NEGOTIATION_MS, hasVerdict.promise);
  await waitAtMost(LAST_ANSWERS_MS, isComplete.promise);
  const error = rejection ?? negotiation.error;
  if (error !== undefined) {
    await connection.close();
    throw new Error(error);
  }
  banner = undefined;
  return {
    ...connection,
    warning: negotiation.warning,
    write: (bytes) => {
      connection.write(escapeData(bytes));
    },
  };
}
