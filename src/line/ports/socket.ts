import { connect, isIP, type Socket } from 'node:net';
import { lookUp } from '../../common/lookup.js';
import { messageOf } from '../../common/text.js';
import type { NetworkAddress } from './address.js';
import { DeliveryWatcher } from './delivery.js';
import type { Port } from './port.js';

const CONNECT_TIMEOUT_MS = 5000;
/** Node then probes once a second and gives up after ten, so an idle, dead peer is noticed in 20 s. */
const KEEP_ALIVE_IDLE_MS = 10_000;

const deliveries = new DeliveryWatcher();

export const SERVER_FIX = 'Check that the serial server runs, and its address and port';

export interface SocketPort extends Port {
  /** Closes at once, and throws away what has not been delivered. */
  readonly reset: () => void;
}

/** A TCP connection to a serial server. `onClose` is called once, with the cause, unless we closed it. */
export async function openSocket(
  { host, port }: Pick<NetworkAddress, 'host' | 'port'>,
  onData: (chunk: Buffer) => void,
  onClose: (cause: string, isHangUp: boolean) => void,
  fix = SERVER_FIX,
): Promise<SocketPort> {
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
      reject(new Error(`${messageOf(error)}. ${fix}`));
    });
  });
  socket.setTimeout(0);

  // Undefined once we have closed the socket ourselves.
  let cause: string | undefined = 'the server closed the connection';
  let isHangUp = true;
  let closed: Promise<void> | undefined;
  socket.on('error', (error) => {
    cause &&= messageOf(error);
    isHangUp = /ECONNRESET|EPIPE/.test(messageOf(error));
  });
  socket.on('data', (chunk) => {
    if (closed) return;
    deliveries.forget(socket);
    onData(chunk);
  });
  socket.on('close', () => {
    deliveries.forget(socket);
    if (cause !== undefined) onClose(cause, isHangUp);
  });

  // TCP would go on resending undelivered bytes for a quarter of an hour, and deliver an old power toggle
  // when the network came back. A reset throws them away.
  function giveUp(): void {
    cause = 'the server has stopped answering';
    isHangUp = false;
    socket.resetAndDestroy();
  }

  async function close(): Promise<void> {
    cause = undefined;
    if (await deliveries.isDelivered(socket)) socket.destroy();
    else socket.resetAndDestroy();
  }

  return {
    isRemote: true,
    write(bytes) {
      if (closed || socket.destroyed) return;
      socket.write(bytes);
      deliveries.watch(socket, giveUp);
    },
    close: () => (closed ??= close()),
    reset() {
      cause = undefined;
      closed ??= Promise.resolve();
      if (!socket.destroyed) socket.resetAndDestroy();
    },
  };
}
