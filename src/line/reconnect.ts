import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import { deferred, repeatWithBackoff, pause } from '../common/waiting.js';
import type { OpenPort, Port } from './ports/port.js';

/** A server that hangs up sooner than this is turning us away, not closing an idle connection. */
const MIN_CONNECTION_MS = 500;
/** How long a new connection may take before the port counts as closed. */
const RECONNECT_GRACE_MS = 3000;
/** A server may need a moment to let go of the old connection. */
const SECOND_TRY_MS = 250;

export interface ReconnectListener {
  /** `renew` asks for a new connection in this one's place. */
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
  let isUp = false;
  let logged: string | undefined;
  let justLost = false;
  let graceTimer: NodeJS.Timeout | undefined;

  function reportClosed(cause: string): void {
    clearTimeout(graceTimer);
    if (isUp) log.error(cause);
    // That a port which has just vanished cannot be opened is no news.
    else if (cause !== logged && !justLost) log.error(`cannot open the port: ${cause}`);
    [logged, justLost, isUp] = [cause, isUp, false];
    listener.onClosed(cause);
  }

  /** One connection from its opening to its end. Rejects if it cannot be opened. */
  async function runConnection(): Promise<Disconnection> {
    const ended = deferred<Disconnection>();
    const connection = { isCurrent: true, openedAt: Infinity };
    const end = ({ cause, reconnectsQuietly }: Disconnection): void => {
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
        // A port that is gone may still deliver, and nothing of it belongs to the next one.
        if (connection.isCurrent) listener.onData(chunk);
      },
      onLost(cause, isHangUp) {
        end({
          cause,
          reconnectsQuietly: isHangUp && performance.now() - connection.openedAt >= MIN_CONNECTION_MS,
        });
      },
    });

    const stop = end.bind(undefined, {});
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    if (connection.isCurrent) {
      clearTimeout(graceTimer);
      if (!isUp) log.info('the port is open');
      [isUp, connection.openedAt] = [true, performance.now()];
      listener.onOpen(
        port,
        end.bind(undefined, { cause: 'the server passed nothing on', reconnectsQuietly: true }),
      );
    }
    const how = await ended.promise;
    signal.removeEventListener('abort', stop);
    await port.close();
    return how;
  }

  async function reconnectQuietly(): Promise<Disconnection> {
    return runConnection().catch(async () => {
      await pause(SECOND_TRY_MS, signal);
      return signal.aborted ? {} : runConnection();
    });
  }

  signal.addEventListener('abort', () => {
    clearTimeout(graceTimer);
  });
  return repeatWithBackoff(async () => {
    try {
      for (let end = await runConnection(); end.reconnectsQuietly && !signal.aborted;)
        end = await reconnectQuietly();
    } catch (error) {
      if (!signal.aborted) reportClosed(messageOf(error));
    }
  }, signal);
}
