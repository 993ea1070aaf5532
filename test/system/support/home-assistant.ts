import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { WebSocket } from 'ws';
import { createTempFolder } from '../../support/helpers.js';
import { freePort, launch, type Program } from '../../support/program.js';
import { CACHE, runOrThrow } from './servers.js';

/** Set if a release other than the installer's default is tested. */
const CHOSEN_RELEASE = process.env.AV2MQTT_TEST_HOME_ASSISTANT;
const HOME = join(CACHE, CHOSEN_RELEASE ? `home-assistant-${CHOSEN_RELEASE}` : 'home-assistant');
const HASS = join(HOME, 'hass');

const hasSource = (path: string) =>
  existsSync(join(HOME, 'venv/lib/python3.14/site-packages/homeassistant/components', path));
export const HAS_TEMPLATE_PLAYER = hasSource('template/media_player.py');
/** Such a release takes `http:` in YAML as a trial. After five minutes it would listen on every address. */
const STORES_HTTP_SETTINGS = hasSource('http/config.py');

const TIMEOUT_MS = 120_000;
const LOG_MARKER = 'end of log';
/** The last is Home Assistant's complaint about its own universal player, whatever the configuration. */
const NOT_OURS = [LOG_MARKER, 'Skipping pip installation', 'MediaPlayerState.STANDBY'];

export interface Options {
  /** A broker on 127.0.0.1 that lets anonymous clients in. */
  brokerPort: number;
  /** More text for configuration.yaml. The keys `http` and `ffmpeg` are taken. */
  configuration?: string;
  /** More files for its folder. */
  files?: Record<string, string>;
}

export interface State {
  entity_id: string;
  state: string;
  attributes: Record<string, unknown>;
}

export interface Entity {
  entity_id: string;
  unique_id: string;
  platform: string;
  device_id: string | null;
  original_name: string | null;
  entity_category: 'config' | 'diagnostic' | null;
  disabled_by: string | null;
  hidden_by: string | null;
  config_entry_id: string | null;
}

export interface Device {
  id: string;
  identifiers: [domain: string, id: string][];
  name: string | null;
  manufacturer: string | null;
  model: string | null;
  area_id: string | null;
}

type Reply =
  | { type: 'auth_required' }
  | { type: 'auth_ok' }
  | { type: 'auth_invalid'; message: string }
  | { type: 'result'; result: unknown; error?: { message: string } };

export class HomeAssistant {
  version = '';
  token = '';
  #mqttEntry = '';
  readonly #runs: Program[] = [];

  private constructor(
    readonly url: string,
    private readonly directory: string,
    private readonly brokerPort: number,
  ) {}

  /** Resolves when it has announced itself on the broker. */
  static async start({ brokerPort, configuration = '', files = {} }: Options): Promise<HomeAssistant> {
    if (!existsSync(HASS)) throw new Error(`${HASS} is missing. Run .ci/install-home-assistant.`);
    const port = await freePort();
    const directory = createConfiguration(port, configuration, files);
    const instance = new HomeAssistant(`http://127.0.0.1:${port}`, directory, brokerPort);
    await instance.#launch();
    await instance.#onboard();
    await instance.#untilBirth(() => instance.#addMqtt());
    return instance;
  }

  /** Runs one websocket command. Each has its own connection, so a restart breaks nothing. */
  ws<Result = unknown>(command: { type: string; [key: string]: unknown }): Promise<Result> {
    const socket = new WebSocket(`${this.url.replace('http', 'ws')}/api/websocket`);
    return new Promise<Result>((resolve, reject) => {
      const fail = (reason: string) => {
        reject(new Error(`${command.type}: ${reason}`));
      };
      socket.on('error', reject);
      socket.on('close', () => {
        fail('the connection closed');
      });
      socket.on('message', (data: Buffer) => {
        const reply = JSON.parse(data.toString()) as Reply;
        if (reply.type === 'auth_required') {
          socket.send(JSON.stringify({ type: 'auth', access_token: this.token }));
        } else if (reply.type === 'auth_ok') {
          socket.send(JSON.stringify({ ...command, id: 1 }));
        } else if (reply.type === 'auth_invalid') {
          fail(reply.message);
        } else if (reply.error) {
          fail(reply.error.message);
        } else {
          resolve(reply.result as Result);
        }
      });
    }).finally(() => {
      socket.close();
    });
  }

  states(): Promise<State[]> {
    return this.ws({ type: 'get_states' });
  }

  async state(entityId: string): Promise<State | undefined> {
    return (await this.states()).find((state) => state.entity_id === entityId);
  }

  async notifications(): Promise<{ notification_id: string; title: string; message: string }[]> {
    return this.ws({ type: 'persistent_notification/get' });
  }

  async call(domain: string, service: string, data: Record<string, unknown> = {}): Promise<void> {
    await this.ws({ type: 'call_service', domain, service, service_data: data });
  }

  entities(): Promise<Entity[]> {
    return this.ws({ type: 'config/entity_registry/list' });
  }

  devices(): Promise<Device[]> {
    return this.ws({ type: 'config/device_registry/list' });
  }

  editConfiguration(edit: (text: string) => string): void {
    const path = join(this.directory, 'configuration.yaml');
    writeFileSync(path, edit(readFileSync(path, 'utf8')));
  }

  async reloadMqtt(): Promise<void> {
    await this.#untilBirth(() => this.post(`/api/config/config_entries/entry/${this.#mqttEntry}/reload`));
  }

  /** Enables disabled entities, reloads the MQTT integration and waits for them to appear. */
  async enable(entityIds: readonly string[]): Promise<void> {
    for (const id of entityIds) {
      await this.ws({ type: 'config/entity_registry/update', entity_id: id, disabled_by: null });
    }
    await this.reloadMqtt();
    await this.#until(`states for ${entityIds.join(', ')}`, async () => {
      const states = await this.states();
      return entityIds.every((id) => states.some((state) => state.entity_id === id));
    });
  }

  /** Every warning and error since the first start, each with its traceback. */
  async problems(): Promise<string[]> {
    if (this.#isRunning) {
      // The log is written from a queue. Once the marker is through, so is everything before it.
      const message = `${LOG_MARKER} ${randomUUID()}`;
      await this.call('system_log', 'write', { message, level: 'critical' });
      await this.#until('the log', () => this.#log.includes(message));
    }
    return this.#log
      .split(/^(?=\d{4}-\d\d-\d\d )/m)
      .filter((entry) => /^\S+ \S+ (WARNING|ERROR|CRITICAL) /.test(entry))
      .filter((entry) => !NOT_OURS.some((text) => entry.includes(text)))
      .map((entry) => entry.trimEnd());
  }

  /** The local address of each TCP and UDP socket on which it listens. */
  async listeningAddresses(): Promise<string[]> {
    const sockets = await runOrThrow('ss', ['-Hltnup']);
    return sockets
      .split('\n')
      .filter((line) => line.includes(`pid=${String(this.#runs.at(-1)?.child.pid)},`))
      .map((line) => line.split(/\s+/)[4] ?? line);
  }

  /** Adds a user who is no administrator, and returns that user's token. */
  async addOrdinaryUser(): Promise<string> {
    const login = { username: randomUUID(), password: randomUUID() };
    const { user } = await this.ws<{ user: { id: string } }>({
      type: 'config/auth/create',
      name: 'Guest',
      group_ids: ['system-users'],
    });
    await this.ws({ type: 'config/auth_provider/homeassistant/create', user_id: user.id, ...login });
    const client_id = `${this.url}/`;
    const { flow_id } = await this.post<{ flow_id: string }>('/auth/login_flow', {
      client_id,
      handler: ['homeassistant', null],
      redirect_uri: client_id,
    });
    const { result } = await this.post<{ result: string }>(`/auth/login_flow/${flow_id}`, {
      client_id,
      ...login,
    });
    return this.#tokenFor(result);
  }

  /** Resolves when Home Assistant is back at the same URL and has announced itself on the broker. */
  async restart(): Promise<void> {
    await this.#runs.at(-1)?.stop();
    await this.#untilBirth(() => this.#launch());
  }

  get #log(): string {
    return this.#runs.map(({ output }) => output.stderr).join('');
  }

  get #isRunning(): boolean {
    const child = this.#runs.at(-1)?.child;
    return child?.exitCode === null && child.signalCode === null;
  }

  async #launch(): Promise<void> {
    const parameters = ['--config', this.directory, '--skip-pip', '--log-no-color'];
    // The caller's PYTHON* variables are meant for another interpreter.
    this.#runs.push(launch(HASS, parameters, { env: { PATH: process.env.PATH } }));
    await this.#until('the web server', () =>
      fetch(`${this.url}/manifest.json`).then(
        async (response) => (await response.text()) !== '' && response.ok,
        () => false,
      ),
    );
  }

  async #onboard(): Promise<void> {
    const client_id = `${this.url}/`;
    const user = { client_id, name: 'Test', username: 'test', password: randomUUID(), language: 'en' };
    const { auth_code: code } = await this.post<{ auth_code: string }>('/api/onboarding/users', user);
    this.token = await this.#tokenFor(code);
    // The first token lasts only half an hour.
    this.token = await this.ws({ type: 'auth/long_lived_access_token', client_name: 'Test', lifespan: 1 });
    await this.#until('the end of start-up', async () => {
      const config = await this.ws<{ state: string; version: string }>({ type: 'get_config' });
      this.version = config.version;
      return config.state === 'RUNNING';
    });
    // Without a country, every page shows a repair badge.
    await this.ws({ type: 'config/core/update', country: 'US' });
  }

  async #tokenFor(code: string): Promise<string> {
    const grant = new URLSearchParams({ grant_type: 'authorization_code', client_id: `${this.url}/`, code });
    return (await this.post<{ access_token: string }>('/auth/token', grant)).access_token;
  }

  async #addMqtt(): Promise<void> {
    const flows = '/api/config/config_entries/flow';
    const { flow_id, data_schema } = await this.post<{ flow_id: string; data_schema: { name: string }[] }>(
      flows,
      { handler: 'mqtt' },
    );
    const other_settings = { set_client_cert: false, set_ca_cert: 'off', transport: 'tcp' };
    const step = await this.post<{ result?: { entry_id: string } }>(`${flows}/${flow_id}`, {
      broker: '127.0.0.1',
      port: this.brokerPort,
      ...(data_schema.some(({ name }) => name === 'other_settings') && { other_settings }),
    });
    if (!step.result) throw new Error(`The MQTT integration was not set up: ${JSON.stringify(step)}`);
    this.#mqttEntry = step.result.entry_id;
  }

  /** Home Assistant sends its birth message once it has subscribed and discovery has gone quiet. */
  async #untilBirth(action: () => Promise<unknown>): Promise<void> {
    const client = await connectAsync(`mqtt://127.0.0.1:${this.brokerPort}`, {}, false);
    try {
      let born = false;
      client.on('message', (_topic, payload, { retain }) => {
        born ||= !retain && payload.toString() === 'online';
      });
      await client.subscribeAsync('homeassistant/status');
      await action();
      await this.#until('the birth message', () => born);
    } finally {
      await client.endAsync();
    }
  }

  async post<Result>(path: string, body: object = {}): Promise<Result> {
    const response = await fetch(this.url + path, {
      method: 'POST',
      headers: this.token ? { authorization: `Bearer ${this.token}` } : {},
      body: body instanceof URLSearchParams ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}\n${this.#log}`);
    return (await response.json()) as Result;
  }

  async #until(what: string, condition: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + TIMEOUT_MS;
    while (!(await condition())) {
      if (!this.#isRunning) throw new Error(`Home Assistant exited before ${what}:\n${this.#log}`);
      // Recovery mode would go on to listen on every address, on the default port.
      if (this.#log.includes('Activating recovery mode')) throw new Error(`Bad configuration:\n${this.#log}`);
      if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}:\n${this.#log}`);
      await delay(50);
    }
  }
}

function createConfiguration(port: number, extra: string, files: Record<string, string>): string {
  // These steps count as done, since doing them sets up weather, radio and speech from the internet.
  const data = { done: ['core_config', 'analytics', 'integration'] };
  const http = { server_host: ['127.0.0.1'], server_port: port };
  const httpYaml = STORES_HTTP_SETTINGS ? '' : `http: ${JSON.stringify(http)}\n`;
  // Home Assistant logs an error if it cannot run ffmpeg, which no test needs.
  const ffmpegYaml = 'ffmpeg: { ffmpeg_bin: /bin/true }\n';
  return createTempFolder({
    ...files,
    'configuration.yaml': `${httpYaml}${ffmpegYaml}${extra}\n`,
    '.storage/http': JSON.stringify({ key: 'http', version: 1, data: http }),
    '.storage/onboarding': JSON.stringify({ key: 'onboarding', version: 4, data }),
  });
}
