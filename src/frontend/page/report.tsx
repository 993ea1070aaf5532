import type { VNode } from 'preact';
import { devicePath, request } from './client.js';
import { useJob } from './hooks.js';
import { ErrorNotice, JobProgress } from './parts.js';

/** Long enough for the browser to have begun the download. */
const KEEP_FILE_MS = 60_000;

export function Report({ id }: { id: string }): VNode {
  const { job: lastJob, starter } = useJob('report');
  const job = lastJob?.subject === id ? lastJob : undefined;
  const recording = job?.recording;
  function start(): void {
    starter.run(() => request(`${devicePath(id)}/report`, {}));
  }

  return (
    <details class="card">
      <summary>Report a problem</summary>
      <div class="stack">
        <p>
          A report asks the device for every value that it can report, and records its answers. It changes
          nothing, and the device is unavailable while it runs. Attach the file to your bug report.
        </p>
        <ErrorNotice message={starter.error ?? job?.error} />
        {job?.status === 'running' ? (
          <JobProgress job={job} label="Report" />
        ) : (
          <div class="keys">
            <button onClick={start}>Make a report</button>
            {recording !== undefined && (
              <button class="primary" onClick={download.bind(undefined, `${id}.yaml`, `${recording}\n`)}>
                Download the report
              </button>
            )}
          </div>
        )}
      </div>
    </details>
  );
}

function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/yaml' }));
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, KEEP_FILE_MS);
}
