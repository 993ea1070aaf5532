import { render, type VNode } from 'preact';
import type { BridgeInfo } from '../api.js';
import { logIn, NEEDS_LOGIN } from './client.js';
import { DeviceList } from './device-list.js';
import { DevicePage } from './device.js';
import { FindDevice } from './find-device.js';
import { HomeAssistant } from './home-assistant.js';
import { useAction, usePolled, useRoute } from './hooks.js';
import './main.css';
import { asSentence, ErrorNotice, Notice, onSubmit, Title } from './parts.js';

const TABS = [
  { view: 'devices', label: 'Devices' },
  { view: 'find', label: 'Find a device' },
  { view: 'home-assistant', label: 'Home Assistant' },
];

function App(): VNode {
  const { data: bridge, error, refresh } = usePolled<BridgeInfo>('bridge', 1500);
  const [typedView, id, event] = useRoute();
  const view = TABS.find((tab) => tab.view === typedView)?.view ?? 'devices';
  if (error?.status === NEEDS_LOGIN) return <Login onDone={refresh} />;

  return (
    <>
      <header>
        <a class="brand" href="#/devices">
          <img src="icon.svg" alt="" width={28} height={28} />
          av2mqtt
        </a>
        <nav aria-label="Main">
          {TABS.map((tab) => (
            <a key={tab.view} href={`#/${tab.view}`} aria-current={tab.view === view ? 'page' : undefined}>
              {tab.label}
            </a>
          ))}
        </nav>
        <BrokerStatus bridge={error ? undefined : bridge} />
      </header>
      <main>
        {error && (
          <Notice tone="bad" title="The bridge does not answer">
            It may be restarting. What you see is out of date, and this page keeps trying.
          </Notice>
        )}
        {!error && bridge?.broker.problem !== undefined && (
          <Notice tone="bad" title="No connection to the broker">
            {asSentence(bridge.broker.problem)}
          </Notice>
        )}
        {bridge &&
          view === 'devices' &&
          (id ? <DevicePage key={id} id={id} isNew={event === 'added'} /> : <DeviceList />)}
        {bridge && view === 'find' && <FindDevice isApp={bridge.isApp} deviceId={id} />}
        {bridge && view === 'home-assistant' && <HomeAssistant isApp={bridge.isApp} />}
      </main>
      <footer>{bridge && `av2mqtt ${bridge.version}`}</footer>
    </>
  );
}

function BrokerStatus({ bridge }: { bridge: BridgeInfo | undefined }): VNode {
  if (!bridge) return <span class="badge">Broker unknown</span>;
  const { isConnected, url } = bridge.broker;
  return (
    <span class={`badge ${isConnected ? 'on' : 'bad'}`} role="status" title={url}>
      {isConnected ? 'Broker connected' : 'Broker not connected'}
    </span>
  );
}

function Login({ onDone }: { onDone: () => void }): VNode {
  const login = useAction(onDone);
  const submit = onSubmit(({ password = '' }) => {
    login.run(() => logIn(password));
  });
  return (
    <main class="login">
      <form class="card stack" onSubmit={submit}>
        <img src="icon.svg" alt="" width={48} height={48} />
        <Title>Log in</Title>
        <label class="field">
          Password
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
        <ErrorNotice message={login.error} />
        <button class="primary">Log in</button>
      </form>
    </main>
  );
}

render(<App />, document.body);
