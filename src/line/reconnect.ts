import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import { deferred, sleep, repeatWithBackoff } from '../common/waiting.js';
import { MissingPortError, type OpenPort, type Port } from './ports/port.js';

/** A server that hangs up sooner than this is rejecting the connection, not closing an idle one. */
const MIN_CONNECTION_MS = 500;
/** How long a new connection may take before the port counts as closed. */
const RECONNECT_GRACE_MS = 3000;
/** A serial server may need a moment to release the old connection. */
const SECOND_TRY_MS = 250;

export interface ReconnectListener {
  /** `reconnect` replaces this connection with a new one. */
  readonly onOpen: (port: Port, reconnect: () => void) => void;
  readonly onData: (chunk: Buffer) => void;
  /** The connection is gone, and a new one is expected in a moment. */
  readonly onReconnecting: (cause: string) => void;
  readonly onClosed: (cause: string) => void;
}

interface Disconnection {
  /** Absent when we are stopping. */
  readonly cause?: string;
  readonly reconnectsQuietly?: boolean;
}

/** Keeps a port open until `signal` aborts, and logs each change once. */
export function keepPortOpen(
  open: OpenPort,
  listener: ReconnectListener,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  let isOpen = false;
  let lastCause: string | undefined;
  /** The last line in the log says that the port was lost. */
  let isLossLoggedLast = false;
  let lastWarning: string | undefined;
  let graceTimer: NodeJS.Timeout | undefined;

  function reportClosed(cause: string, isMissing = false): void {
    clearTimeout(graceTimer);
    const isNews = cause !== lastCause && !(isMissing && isLossLoggedLast);
    if (isOpen || isNews) {
      log.error(isOpen ? cause : `cannot open the port: ${cause}`);
      isLossLoggedLast = isOpen;
    }
    lastCause = cause;
    isOpen = false;
    listener.onClosed(cause);
  }

  /** Opens one connection, and resolves when it has ended. Rejects if it cannot be opened. */
  async function runConnection(): Promise<Disconnection> {
    const ended = deferred<Disconnection>();
    const connection = { isCurrent: true, openedAt: Infinity };
    const disconnect = ({ cause, reconnectsQuietly }: Disconnection): void => {
      if (!connection.isCurrent) return;
      connection.isCurrent = false;
      ended.resolve({ cause, reconnectsQuietly });
      if (cause === undefined) return;
      if (reconnectsQuietly) {
        log.debug(`reconnecting: ${cause}`);
        graceTimer = setTimeout(reportClosed, RECONNECT_GRACE_MS, cause);
        listener.onReconnecting(cause);
      } else reportClosed(cause);
    };
    const port = await open({
      onData(chunk) {
        // A lost port may still deliver data, which must not be mixed with the next connection's.
        if (connection.isCurrent) listener.onData(chunk);
      },
      onLost(cause, isHangUp) {
        const wasAccepted = performance.now() - connection.openedAt >= MIN_CONNECTION_MS;
        disconnect({ cause, reconnectsQuietly: isHangUp && wasAccepted });
      },
    });

    const stop = disconnect.bind(undefined, {});
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    if (connection.isCurrent) {
      clearTimeout(graceTimer);
      if (!isOpen) log.info('the port is open');
      if (port.warning && port.warning !== lastWarning) log.warn(port.warning);
      lastWarning = port.warning;
      isOpen = true;
      connection.openedAt = performance.now();
      listener.onOpen(
        port,
        disconnect.bind(undefined, { cause: 'the server passed nothing on', reconnectsQuietly: true }),
      );
    }
    const disconnection = await ended.promise;
    signal.removeEventListener('abort', stop);
    await port.close();
    return disconnection;
  }

  async function reconnectQuietly(): Promise<Disconnection> {
    return runConnection().catch(async () => {
      await sleep(SECOND_TRY_MS, signal);
      return signal.aborted ? {} : runConnection();
    });
  }

  signal.addEventListener('abort', () => {
    clearTimeout(graceTimer);
  });
  return repeatWithBackoff(async () => {
    try {
      let disconnection = await runConnection();
      while (disconnection.reconnectsQuietly && !signal.aborted) disconnection = await reconnectQuietly();
    } catch (error) {
      if (!signal.aborted) reportClosed(messageOf(error), error instanceof MissingPortError);
    }
  }, signal);
}
