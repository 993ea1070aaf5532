import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import { deferred, repeatWithBackoff, pause } from '../common/waiting.js';
import type { OpenPort, Port } from './ports/port.js';

/** A server that hangs up sooner than this is turning us away, not closing an idle connection. */
const SHORTEST_USE_MS = 500;
/** How long a new connection may take before the port counts as closed. */
const RENEWAL_MS = 3000;
/** A server may need a moment to let go of the old connection. */
const SECOND_TRY_MS = 250;

export interface LinkListener {
  /** `renew` asks for a new connection in this one's place. */
  readonly onOpen: (port: Port, renew: () => void) => void;
  readonly onData: (chunk: Buffer) => void;
  /** The connection is gone, and a new one is expected in a moment. */
  readonly onGap: (cause: string) => void;
  readonly onClosed: (cause: string) => void;
}

interface End {
  /** Absent when we are stopping. */
  readonly cause?: string;
  readonly isRoutine?: boolean;
}

/** Keeps a port open until `signal` aborts, and logs each change once. */
export function keepPortOpen(
  open: OpenPort,
  listener: LinkListener,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  let isUp = false;
  let logged: string | undefined;
  let justLost = false;
  let gapTimer: NodeJS.Timeout | undefined;

  function goDown(cause: string): void {
    clearTimeout(gapTimer);
    if (isUp) log.error(cause);
    // That a port which has just vanished cannot be opened is no news.
    else if (cause !== logged && !justLost) log.error(`cannot open the port: ${cause}`);
    [logged, justLost, isUp] = [cause, isUp, false];
    listener.onClosed(cause);
  }

  /** One connection from its opening to its end. Rejects if it cannot be opened. */
  async function use(): Promise<End> {
    const ended = deferred<End>();
    const connection = { isCurrent: true, openedAt: Infinity };
    const end = ({ cause, isRoutine }: End): void => {
      if (!connection.isCurrent) return;
      connection.isCurrent = false;
      ended.resolve({ cause, isRoutine });
      if (cause === undefined) return;
      if (isRoutine) {
        log.debug(`connecting anew: ${cause}`);
        gapTimer = setTimeout(goDown, RENEWAL_MS, cause);
        listener.onGap(cause);
      } else goDown(cause);
    };
    const port = await open({
      onData(chunk) {
        // A port that is gone may still deliver, and nothing of it belongs to the next one.
        if (connection.isCurrent) listener.onData(chunk);
      },
      onLost(cause, isHangUp) {
        end({ cause, isRoutine: isHangUp && performance.now() - connection.openedAt >= SHORTEST_USE_MS });
      },
    });

    const stop = end.bind(undefined, {});
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    if (connection.isCurrent) {
      clearTimeout(gapTimer);
      if (!isUp) log.info('the port is open');
      [isUp, connection.openedAt] = [true, performance.now()];
      listener.onOpen(port, end.bind(undefined, { cause: 'the server passed nothing on', isRoutine: true }));
    }
    const how = await ended.promise;
    signal.removeEventListener('abort', stop);
    await port.close();
    return how;
  }

  async function useAnew(): Promise<End> {
    return use().catch(async () => {
      await pause(SECOND_TRY_MS, signal);
      return signal.aborted ? {} : use();
    });
  }

  signal.addEventListener('abort', () => {
    clearTimeout(gapTimer);
  });
  return repeatWithBackoff(async () => {
    try {
      for (let end = await use(); end.isRoutine && !signal.aborted;) end = await useAnew();
    } catch (error) {
      if (!signal.aborted) goDown(messageOf(error));
    }
  }, signal);
}
