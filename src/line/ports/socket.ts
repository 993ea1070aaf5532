import { readFileSync } from 'node:fs';
import { connect, isIP, type Socket } from 'node:net';
import { lookUp } from '../../common/lookup.js';
import { messageOf } from '../../common/text.js';
import type { NetworkAddress } from './address.js';
import type { Port } from './port.js';

const CONNECT_TIMEOUT_MS = 5000;
/** Node then probes once a second and gives up after ten, so an idle, dead peer is noticed in 20 s. */
const KEEP_ALIVE_IDLE_MS = 10_000;
/** How long written bytes may go without the peer's TCP acknowledgement. */
const DELIVERY_MS = 3000;

export const SERVER_FIX = 'Check that the serial server runs, and its address and port';

/** A TCP connection to a serial server. `onClose` is called once, with the cause, unless we closed it. */
export async function openSocket(
  { host, port }: NetworkAddress,
  onData: (chunk: Buffer) => void,
  onClose: (cause: string, isHangUp: boolean) => void,
): Promise<Port> {
  const socket = connect({
    host,
    port,
    lookup: lookUp,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_IDLE_MS,
  });
  await new Promise((resolve, reject) => {
    // The timeout starts after the host name look-up, which has its own limit.
    const startTimeout = (): Socket =>
      socket.setTimeout(CONNECT_TIMEOUT_MS, () => socket.destroy(new Error('no answer')));
    if (isIP(host)) startTimeout();
    else socket.once('lookup', startTimeout);
    socket.once('connect', resolve).on('error', (error) => {
      reject(new Error(`${messageOf(error)}. ${SERVER_FIX}`));
    });
  });
  socket.setTimeout(0);

  // Undefined once we have closed the socket ourselves.
  let cause: string | undefined = 'the server closed the connection';
  let isHangUp = true;
  let deliveryCheck: NodeJS.Timeout | undefined;
  const stopChecking = (): void => {
    clearTimeout(deliveryCheck);
    deliveryCheck = undefined;
  };
  socket.on('error', (error) => {
    cause &&= messageOf(error);
    isHangUp = /ECONNRESET|EPIPE/.test(messageOf(error));
  });
  socket.on('data', (chunk) => {
    stopChecking();
    onData(chunk);
  });
  socket.on('close', () => {
    stopChecking();
    if (cause !== undefined) onClose(cause, isHangUp);
  });

  // Keep-alive does not run while bytes are unacknowledged. TCP would go on resending them for a quarter
  // of an hour, and deliver an old power toggle when the network came back. A reset throws them away.
  function checkDelivery(): void {
    const bytesToDeliver = socket.bytesWritten;
    deliveryCheck ??= setTimeout(() => {
      deliveryCheck = undefined;
      const writtenSince = socket.bytesWritten - bytesToDeliver;
      if (unacknowledgedBytes(socket) > writtenSince) {
        cause = 'the server has stopped answering';
        isHangUp = false;
        socket.resetAndDestroy();
      } else if (writtenSince > 0) checkDelivery();
    }, DELIVERY_MS);
  }

  return {
    isRemote: true,
    write(bytes) {
      socket.write(bytes);
      checkDelivery();
    },
    close() {
      cause = undefined;
      if (deliveryCheck && unacknowledgedBytes(socket) > 0) socket.resetAndDestroy();
      else socket.destroy();
      return Promise.resolve();
    },
  };
}

/** Node has no call for this, so it comes from Linux's table of sockets. Elsewhere it is always 0. */
function unacknowledgedBytes({ localPort = 0, remotePort = 0, remoteFamily }: Socket): number {
  const hex = (port: number): string => port.toString(16).toUpperCase().padStart(4, '0');
  // Columns: local address, remote address, state (01 is established), bytes in the send queue.
  const row = new RegExp(`:${hex(localPort)} \\w+:${hex(remotePort)} 01 (\\w+):`);
  try {
    const table = readFileSync(`/proc/self/net/tcp${remoteFamily === 'IPv6' ? '6' : ''}`, 'latin1');
    return parseInt(row.exec(table)?.[1] ?? '0', 16);
  } catch {
    return 0;
  }
}
