import { randomUUID } from 'node:crypto';
import { stackOf } from '../../common/error-guard.js';
import type { Log } from '../../common/log.js';
import { messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { Job } from '../api.js';

const MAX_LINES = 300;

const NAMES: Readonly<Record<Job['kind'], string>> = {
  probe: 'a search for a device',
  report: 'a report',
  homeassistant: "Home Assistant's set-up",
};

export type JobWork = (
  onProgress: (line: string, fraction?: number) => void,
  signal: AbortSignal,
) => Promise<Pick<Job, 'found' | 'recording'>>;

/** Runs one slow job at a time. It goes on if the page is closed, and keeps its outcome until the next one. */
export class Jobs {
  readonly #log: Log;
  #job: Job | undefined;
  #cancel = new AbortController();
  #ended: Promise<void> = Promise.resolve();

  constructor(log: Log) {
    this.#log = log;
  }

  get last(): Job | undefined {
    return this.#job;
  }

  start(kind: Job['kind'], subject: string, work: JobWork): void {
    if (this.#job?.status === 'running')
      throw new UserError(`${NAMES[this.#job.kind]} is still running. Wait for it to end`);
    this.#cancel = new AbortController();
    this.#job = { id: randomUUID(), kind, subject, status: 'running', progress: undefined, lines: [] };
    this.#ended = this.#run(work, this.#cancel.signal);
  }

  /** Resolves once the job has ended, and has given back any port that it borrowed. */
  cancel(): Promise<void> {
    this.#cancel.abort();
    return this.#ended;
  }

  async #run(work: JobWork, signal: AbortSignal): Promise<void> {
    const onProgress = (line: string, fraction?: number): void => {
      const { lines = [], progress } = this.#job ?? {};
      this.#update({ lines: [...lines, line].slice(-MAX_LINES), progress: fraction ?? progress });
    };
    try {
      this.#update({ ...(await work(onProgress, signal)), status: 'done' });
    } catch (error) {
      if (signal.aborted) {
        this.#update({ status: 'cancelled' });
        return;
      }
      if (!(error instanceof UserError)) this.#log.error({ stack: stackOf(error) }, messageOf(error));
      this.#update({ status: 'failed', error: messageOf(error).trim() });
    }
  }

  #update(changes: Partial<Job>): void {
    if (this.#job) this.#job = { ...this.#job, ...changes };
  }
}
