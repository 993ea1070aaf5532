import { deferred, waitAtMost } from '../../common/waiting.js';
import type { NetworkAddress } from './address.js';
import { addToBanner, explainRejectedConnection } from './banner.js';
import type { Port, PortListener } from './port.js';
import { openSocket, SERVER_FIX } from './socket.js';
import { IAC, TELNET_FIX, WILL } from './telnet.js';

/**
 * A server whose serial port is missing or in use accepts the connection, sends an error text, and closes it.
 */
const BANNER_WAIT_MS = 250;

/** Connects to a serial server that passes bytes unchanged. The baud rate is set on the server. */
export async function openTcp(address: NetworkAddress, listener: PortListener): Promise<Port> {
  let banner: Buffer | undefined = Buffer.alloc(0);
  let closeCause: string | undefined;
  const closed = deferred();

  const connection = await openSocket(
    address,
    (chunk) => {
      if (banner) banner = addToBanner(banner, chunk);
      else listener.onData(chunk);
    },
    (cause, isHangUp) => {
      closeCause = cause;
      closed.resolve(undefined);
      if (!banner) listener.onLost(`${cause}. ${SERVER_FIX}`, isHangUp);
    },
  );
  await waitAtMost(BANNER_WAIT_MS, closed.promise);

  if (closeCause !== undefined) throw new Error(explainRejectedConnection(closeCause, banner));
  const speaksTelnet = banner[0] === IAC && (banner[1] ?? 0) >= WILL && banner.length >= 3;
  if (speaksTelnet) {
    await connection.close();
    throw new Error(
      `the server speaks Telnet, which would change our bytes. Use rfc2217:// if it has RFC 2217 on. If not: ${TELNET_FIX}`,
    );
  }
  banner = undefined;
  return connection;
}
