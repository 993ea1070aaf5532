import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { HomeAssistantYaml } from '../api.js';
import { request } from './client.js';
import { useAction, useJob } from './hooks.js';
import { CodeBlock, ErrorNotice, Notice, Title } from './parts.js';

const COMMAND = 'av2mqtt setup-homeassistant --url http://homeassistant.local:8123';

export function HomeAssistant({ isApp }: { isApp: boolean }): VNode {
  return (
    <div class="narrow stack">
      <Title>Home Assistant</Title>
      <section class="card stack">
        <h2>A media player and a remote</h2>
        <p>
          Your devices appear in Home Assistant by themselves, under the MQTT integration. This adds a media
          player for each, and one dashboard with their remotes. It needs no restart. Run it again after you
          add a device: it keeps what you have edited.
        </p>
        {isApp ? <SetUpButton /> : <CodeBlock label="Run this on the bridge's machine" text={COMMAND} />}
      </section>
      <Yaml />
    </div>
  );
}

function SetUpButton(): VNode {
  const { job, starter } = useJob('homeassistant');
  function start(): void {
    starter.run(() => request('homeassistant/setup', {}));
  }
  return (
    <>
      <button class="primary" disabled={job?.status === 'running'} onClick={start}>
        Set up Home Assistant
      </button>
      {job?.status === 'running' && <progress aria-label="Set-up" />}
      {job?.status === 'done' && (
        <Notice tone="good" title="Done">
          {job.lines.join('\n')}
        </Notice>
      )}
      {job && job.status !== 'done' && job.lines.length > 0 && <p class="lines">{job.lines.join('\n')}</p>}
      <ErrorNotice message={starter.error ?? job?.error} />
    </>
  );
}

function Yaml(): VNode {
  const [yaml, setYaml] = useState<HomeAssistantYaml>();
  const loader = useAction();
  function onToggle({ currentTarget }: { currentTarget: HTMLDetailsElement }): void {
    if (currentTarget.open) loader.run(() => request<HomeAssistantYaml>('homeassistant/yaml').then(setYaml));
  }
  return (
    <details class="card" onToggle={onToggle}>
      <summary>YAML for an older Home Assistant</summary>
      <div class="stack">
        <p>
          Use this if the set-up says that your Home Assistant is too old. Paste the players into{' '}
          <code>configuration.yaml</code>, and restart Home Assistant. Paste each card into a Manual card of a
          dashboard.
        </p>
        <ErrorNotice message={loader.error} />
        {yaml && <CodeBlock label="Media players" text={yaml.players} />}
        {yaml && <CodeBlock label="Cards" text={yaml.cards} />}
      </div>
    </details>
  );
}
