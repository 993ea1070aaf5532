import { messageOf } from '../../../common/text.js';
import type { SerialSettings } from '../../../profile/profile.js';
import type { Port, PortListener } from '../port.js';
import { BoardConnection } from './connection.js';
import { BoardError, explainMalformedFrame, HELD_BY_OTHER, HELD_BY_US } from './error-messages.js';
import { emptyMessage, MESSAGE_ID, readReceived, write, type Message } from './messages.js';
import { PortInUseError, subscribeToPort, type Subscription } from './subscribe.js';
import { formatEsphomeUrl, type EsphomeAddress } from './url.js';

/** How long the board may take to show that it has got a write. */
const WRITE_TIMEOUT_MS = 3000;
/** A board whose firmware hangs still answers TCP's keep-alive, so we ping it. That is noticed within 20 s. */
const PING_INTERVAL_MS = 10_000;
const PING_TIMEOUT_MS = 10_000;
const DISCONNECT_TIMEOUT_MS = 300;
/** A board drops a silent client after this long. Until then, that client keeps its port. */
const BOARD_TIMEOUT_MS = 150_000;
/** The board sends what it has kept in pieces, one in each 16 ms pass of its loop. */
const OLD_BYTES_QUIET_MS = 50;
const OLD_BYTES_MAX_MS = 2000;

const PING = emptyMessage(MESSAGE_ID.ping);

/** The ports whose connection we gave up in the last `BOARD_TIMEOUT_MS`, each with the timer that forgets it. */
const lostPorts = new Map<string, NodeJS.Timeout>();

/** Connects to a serial proxy on an ESPHome board. Each port has a connection of its own. */
export async function openEsphome(
  address: EsphomeAddress,
  serial: SerialSettings,
  listener: PortListener,
): Promise<Port> {
  const url = formatEsphomeUrl(address);
  let subscription: Subscription | undefined;
  let isOpen = false;
  let oldBytesAt = 0;

  const board = new BoardConnection(address, {
    onMessage({ id, payload }) {
      if (id !== MESSAGE_ID.received) return;
      const { instance, bytes } = readReceived(payload);
      if (!isOpen) oldBytesAt = performance.now();
      else if (instance === subscription?.instance && bytes.length > 0) listener.onData(bytes);
    },
    onLost({ cause, isHangUp }) {
      if (subscription && !isHangUp) noteLost(url);
      if (!isOpen) return;
      clearInterval(pingTimer);
      listener.onLost(cause, isHangUp);
    },
  });
  const ping = (timeoutMs: number, ...after: Message[]): Promise<Buffer> =>
    board.request([PING, ...after], MESSAGE_ID.pingReply, timeoutMs);

  /** The board keeps what a device sends while nobody listens. Those bytes must not answer our first request. */
  async function discardOldBytes(): Promise<void> {
    const giveUpAt = performance.now() + OLD_BYTES_MAX_MS;
    await ping(WRITE_TIMEOUT_MS);
    let quietSince: number;
    do {
      quietSince = performance.now();
      await new Promise((resolve) => setTimeout(resolve, OLD_BYTES_QUIET_MS));
      await ping(WRITE_TIMEOUT_MS);
    } while (oldBytesAt >= quietSince && performance.now() < giveUpAt);
  }

  await board.connect(address);
  try {
    subscription = await subscribeToPort(board, address.name, serial);
    forgetLost(url);
    await discardOldBytes();
  } catch (error) {
    const cause = explainFailedOpen(error, lostPorts.has(url));
    board.end(cause);
    throw new Error(cause, { cause: error });
  }
  isOpen = true;
  const pingTimer = setInterval(() => void ping(PING_TIMEOUT_MS).catch(ignore), PING_INTERVAL_MS);

  const { instance, warning } = subscription;
  return {
    isRemote: true,
    warning,
    write(bytes) {
      // The board never acknowledges a write, so a ping goes with each. It goes first: a board that has stalled
      // until after our reset then fails to answer it, and drops the connection without running the write.
      ping(WRITE_TIMEOUT_MS, write(instance, bytes)).catch(ignore);
    },
    async close() {
      isOpen = false;
      clearInterval(pingTimer);
      // The answer shows that the port is free again, for a new connection that may follow at once.
      const disconnect = emptyMessage(MESSAGE_ID.disconnect);
      await board.request([disconnect], MESSAGE_ID.disconnectReply, DISCONNECT_TIMEOUT_MS).catch(ignore);
      board.end('the port was closed');
    },
  };
}

function explainFailedOpen(error: unknown, wasLostByUs: boolean): string {
  if (error instanceof PortInUseError) return wasLostByUs ? HELD_BY_US : HELD_BY_OTHER;
  return error instanceof BoardError ? error.message : explainMalformedFrame(messageOf(error));
}

function noteLost(url: string): void {
  forgetLost(url);
  lostPorts.set(url, setTimeout(forgetLost, BOARD_TIMEOUT_MS, url).unref());
}

function forgetLost(url: string): void {
  clearTimeout(lostPorts.get(url));
  lostPorts.delete(url);
}

/** A failed request has already ended the connection, and `onLost` has said why. */
function ignore(): void {
  return undefined;
}
