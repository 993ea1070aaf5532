import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FoundDevice, Job, LocalPort } from '../api.js';
import { request } from './client.js';
import { useAction, useJob, usePolled } from './hooks.js';
import { CodeBlock, ErrorNotice, JobProgress, Notice, onSubmit, Title } from './parts.js';

const TYPED = '';

interface FindProps {
  readonly isApp: boolean;
  /** Offers this device's port first. */
  readonly deviceId: string | undefined;
}

export function FindDevice({ isApp, deviceId }: FindProps): VNode {
  const { job, starter } = useJob('probe');
  const submit = onSubmit(({ choice, typed, ...options }) => {
    const port = choice === TYPED ? typed : choice;
    starter.run(() =>
      request('probe', choice === deviceId ? { ...options, device: deviceId } : { ...options, port }),
    );
  });
  return (
    <div class="narrow stack">
      <Title>Find a device</Title>
      <form class="card stack" onSubmit={submit}>
        <p>
          Connect the cable, and <strong>turn the device on</strong>. The search takes up to a minute. It only
          asks questions, and changes no setting.
        </p>
        <PortChoice deviceId={deviceId} />
        <details>
          <summary>More options</summary>
          <div class="stack">
            <label class="field">
              Baud rate, if the device's menu shows one
              <input name="baudRate" inputMode="numeric" />
            </label>
            <label class="field">
              Set ID, if the device's menu shows one
              <input name="setId" inputMode="numeric" />
            </label>
          </div>
        </details>
        <ErrorNotice message={starter.error} />
        <button class="primary" disabled={job?.status === 'running'}>
          Search
        </button>
      </form>
      {job && <Search job={job} />}
      {job?.found && <Found key={job.id} found={job.found} isApp={isApp} />}
    </div>
  );
}

function PortChoice({ deviceId }: Pick<FindProps, 'deviceId'>): VNode {
  const { data: ports } = usePolled<LocalPort[]>('ports', 3000);
  const [picked, setPicked] = useState(deviceId);
  const [typed, setTyped] = useState('');
  const choices = [
    ...(deviceId === undefined ? [] : [{ value: deviceId, label: `The port of the device “${deviceId}”` }]),
    ...(ports ?? []).map(({ path, usedBy }) => ({
      value: path,
      label:
        usedBy === undefined ? path : `${path} (used by ${usedBy}, which is unavailable during the search)`,
    })),
    { value: TYPED, label: 'A port on the network, or another path' },
  ];
  const freeAdapter = ports?.find(({ isAdapter, usedBy }) => isAdapter && usedBy === undefined);
  const choice = picked ?? freeAdapter?.path ?? TYPED;

  return (
    <fieldset class="stack">
      <legend>Port</legend>
      {ports?.length === 0 && (
        <p class="quiet">No serial adapter is plugged in. One that you plug in shows up here.</p>
      )}
      {choices.map(({ value, label }) => (
        <label key={value} class="check">
          <input
            type="radio"
            name="choice"
            value={value}
            checked={value === choice}
            onClick={setPicked.bind(undefined, value)}
          />
          {label}
        </label>
      ))}
      {choice === TYPED && (
        <label class="field">
          Address
          <input
            name="typed"
            value={typed}
            placeholder="esphome://cinema.local/Projector"
            autocapitalize="off"
            spellcheck={false}
            required
            onInput={({ currentTarget }) => {
              setPicked(TYPED);
              setTyped(currentTarget.value);
            }}
          />
          <span class="quiet">esphome://HOST/NAME, rfc2217://HOST:PORT or tcp://HOST:PORT</span>
        </label>
      )}
      {choice === TYPED && /^\s*esphome:/i.test(typed) && (
        <label class="field">
          Encryption key, if the board has one
          <input name="encryptionKey" type="password" autocomplete="off" />
        </label>
      )}
    </fieldset>
  );
}

function Search({ job }: { job: Job }): VNode {
  const { subject, status, lines, error, found } = job;
  return (
    <section class="card stack" aria-label="Search">
      <h2>{status === 'running' ? `Searching ${subject}` : `Search of ${subject}`}</h2>
      {status === 'running' && <JobProgress job={job} label="Search" />}
      {status === 'running' && <p class="quiet one-line">{lines.at(-1)}</p>}
      {status === 'cancelled' && <Notice tone="warning">The search was cancelled.</Notice>}
      <ErrorNotice message={error} />
      {found && <Notice tone="good">{found.summary}</Notice>}
      {status !== 'running' && lines.length > 0 && (
        <details>
          <summary>What was asked, and what came back</summary>
          <CodeBlock label="Log" text={lines.join('\n')} />
        </details>
      )}
    </section>
  );
}

function Found({ found: { models, usedBy }, isApp }: { found: FoundDevice; isApp: boolean }): VNode {
  const [model, setModel] = useState(models[0]);
  const adder = useAction();
  const add = onSubmit((fields) => {
    adder.run(async () => {
      const { id } = await request<{ id: string }>('devices', fields);
      location.hash = `#/devices/${id}/added`;
    });
  });
  return (
    <form class="card stack" onSubmit={add}>
      <h2>Add it</h2>
      {usedBy !== undefined && (
        <Notice tone="warning">
          {usedBy} already uses this port. If that is this device, correct its model{' '}
          {isApp ? "on the app's Configuration tab" : 'in your configuration'} instead.
        </Notice>
      )}
      <fieldset class="stack">
        <legend>Model</legend>
        {models.map((each) => (
          <label key={each.id} class="check">
            <input
              type="radio"
              name="model"
              value={each.id}
              checked={each.id === model?.id}
              onClick={setModel.bind(undefined, each)}
            />
            {each.title} ({each.id})
          </label>
        ))}
      </fieldset>
      {isApp ? (
        <>
          <label class="field">
            Name
            <input name="name" placeholder={model?.title} maxLength={100} />
          </label>
          <ErrorNotice message={adder.error} />
          <button class="primary" disabled={adder.isRunning}>
            Add
          </button>
        </>
      ) : (
        <>
          <CodeBlock label="For your configuration" text={model?.yaml ?? ''} />
          <p>
            If your file already has a <code>devices:</code> line, leave that one out. Then run{' '}
            <code>sudo systemctl reload av2mqtt</code>, or restart the bridge.
          </p>
        </>
      )}
    </form>
  );
}
