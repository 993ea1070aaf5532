import { Fragment, type VNode } from 'preact';
import type { CommandInfo, DeviceDetails } from '../api.js';
import { devicePath, NO_ANSWER, request } from './client.js';
import { Controls } from './controls.js';
import { useAction, usePolled } from './hooks.js';
import { Monitor } from './monitor.js';
import { asSentence, ErrorNotice, Notice, PowerBadge, Title } from './parts.js';
import { Report } from './report.js';

const STATUS_LABELS: Readonly<Record<string, string>> = {
  waiting: 'waiting…',
  ok: 'done',
  sent: 'sent; this command has no confirmation',
  unchanged: 'it already had this value',
  superseded: 'replaced by a newer value',
};

export function DevicePage({ id, isNew }: { id: string; isNew: boolean }): VNode {
  const { data: device, error, refresh } = usePolled<DeviceDetails>(devicePath(id), 400);
  const sender = useAction(refresh);
  if (error && error.status !== NO_ANSWER) return <ErrorNotice message={error.message} />;
  if (!device) return <p class="quiet">Loading…</p>;

  function send(control: string, value: string): void {
    sender.run(() => request(`${devicePath(id)}/commands`, { control, value }));
  }

  const { name, model, area, port, serialSettings, problem, controls, commands } = device;
  const otherControls = controls.filter(({ isMain, type }) => !isMain && type !== 'sensor');
  const sensors = controls.filter(({ type }) => type === 'sensor');
  return (
    <>
      <div class="title">
        <Title>{name}</Title>
        {device.hasPowerControl && <PowerBadge power={device.power} />}
        <p class="quiet">{[model, area, port, serialSettings].filter(Boolean).join(' · ')}</p>
      </div>
      {isNew && (
        <Notice tone="good" title="The device is saved">
          Try its controls. Then <a href="#/home-assistant">add its media player to Home Assistant</a>.
        </Notice>
      )}
      {problem && (
        <Notice tone="warning" title={problem.title}>
          {asSentence(problem.advice)}{' '}
          {problem.kind === 'port' && <a href="#/find">See the ports that are plugged in</a>}
          {problem.kind === 'silence' && <a href={`#/find/${id}`}>Search this port for the right model</a>}
        </Notice>
      )}
      <div class="columns">
        <div class="stack">
          <section class="card stack" aria-label="Controls">
            <Controls
              controls={controls.filter(({ isMain, type }) => isMain && type !== 'sensor')}
              send={send}
            />
            {otherControls.length > 0 && (
              <details>
                <summary>More settings</summary>
                <Controls controls={otherControls} send={send} />
              </details>
            )}
            {sensors.length > 0 && (
              <details>
                <summary>Sensors</summary>
                <Controls controls={sensors} send={send} />
              </details>
            )}
            <Results commands={commands} error={sender.error} />
          </section>
        </div>
        <div class="stack">
          <Monitor id={id} />
          <Notes notes={device.notes} isOpen={problem?.kind === 'silence'} />
          {device.canReport && <Report id={id} />}
        </div>
      </div>
    </>
  );
}

/** The last command, and any earlier one that is still waiting. */
function Results({
  commands,
  error,
}: {
  commands: readonly CommandInfo[];
  error: string | undefined;
}): VNode {
  const shown = commands.filter(({ status }, index) => index === 0 || status === 'waiting');
  return (
    <div class="results" role="log" aria-label="Results">
      {error !== undefined && <p class="bad">{asSentence(error)}</p>}
      {shown.map(({ id, label, value, status, isFailure, message }) => (
        <p key={id} class={isFailure ? 'bad' : status}>
          <strong>
            {label} {value}:
          </strong>{' '}
          {message ?? STATUS_LABELS[status] ?? status}
        </p>
      ))}
    </div>
  );
}

function Notes({ notes, isOpen }: Pick<DeviceDetails, 'notes'> & { isOpen: boolean }): VNode | null {
  if (Object.keys(notes).length === 0) return null;
  return (
    <details class="card" open={isOpen}>
      <summary>Cable, menu and other notes</summary>
      <dl>
        {Object.entries(notes).map(([heading, text]) => (
          <Fragment key={heading}>
            <dt>{heading}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
