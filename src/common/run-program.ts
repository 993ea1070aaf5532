import { execFile, type ChildProcess } from 'node:child_process';
import { messageOf } from './text.js';

/** systemd, or Ctrl-C in a terminal, sends these to our children as well as to us. */
const STOP_SIGNALS: readonly string[] = ['SIGTERM', 'SIGINT', 'SIGHUP'];

export type ProgramResult =
  | { readonly kind: 'exited'; readonly code: number; readonly stdout: string; readonly message: string }
  /** `failed` means that it could not be started, or crashed. */
  | { readonly kind: 'timedOut' | 'interrupted' | 'failed'; readonly message: string };

const children = new Set<ChildProcess>();

process.once('exit', () => {
  for (const child of children) if (child.pid !== undefined) child.kill('SIGKILL');
});

/** Never rejects, and the program does not outlive this process. */
export function runProgram(
  program: string,
  parameters: readonly string[],
  timeoutMs: number,
): Promise<ProgramResult> {
  return new Promise((resolve) => {
    try {
      const options = { timeout: timeoutMs, killSignal: 'SIGKILL' } as const;
      const child = execFile(program, parameters, options, (error, stdout) => {
        children.delete(child);
        const code = error ? error.code : 0;
        const message = error?.message.trim() ?? '';
        if (typeof code === 'number') resolve({ kind: 'exited', code, stdout, message });
        else if (error?.killed) resolve({ kind: 'timedOut', message: `${program} did not end in time` });
        else
          resolve({ kind: STOP_SIGNALS.includes(error?.signal ?? '') ? 'interrupted' : 'failed', message });
      });
      children.add(child);
    } catch (error) {
      // Node reports a few errors to the callback, and throws the others, such as ENOMEM from fork.
      resolve({ kind: 'failed', message: messageOf(error) });
    }
  });
}
