import { waitAtMost, deferred } from '../../common/waiting.js';
import type { NetworkAddress } from './address.js';
import { addToBanner, explainRejectedConnection } from './banner.js';
import type { Port, PortListener } from './port.js';
import { openSocket, SERVER_FIX } from './socket.js';
import { IAC, TELNET_FIX, WILL } from './telnet.js';

/** A server whose serial port is missing or taken accepts, says so, and closes. That is not an open port. */
const BANNER_WAIT_MS = 250;

/** A serial server that passes bytes as they are. Its own settings decide the line's speed. */
export async function openTcp(address: NetworkAddress, listener: PortListener): Promise<Port> {
  let banner: Buffer | undefined = Buffer.alloc(0);
  let refusal: string | undefined;
  const refused = deferred();

  const connection = await openSocket(
    address,
    (chunk) => {
      if (banner) banner = addToBanner(banner, chunk);
      else listener.onData(chunk);
    },
    (cause, isHangUp) => {
      refusal = cause;
      refused.resolve(undefined);
      if (!banner) listener.onLost(`${cause}. ${SERVER_FIX}`, isHangUp);
    },
  );
  await waitAtMost(BANNER_WAIT_MS, refused.promise);

  if (refusal !== undefined) throw new Error(explainRejectedConnection(refusal, banner));
  if (banner[0] === IAC && (banner[1] ?? 0) >= WILL && banner.length >= 3) {
    await connection.close();
    throw new Error(
      `the server speaks Telnet, which would change our bytes. Use rfc2217:// if it has RFC 2217 on. If not: ${TELNET_FIX}`,
    );
  }
  banner = undefined;
  return connection;
}
