import { isDeepStrictEqual } from 'node:util';
import { Hono } from 'hono';
import { stackOf } from '../../common/error-guard.js';
import type { Log } from '../../common/log.js';
import { messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { FrontendConfig } from '../../config/config.js';
import type { Ingress } from '../../homeassistant/app/supervisor.js';
import { createFileRoutes } from './files.js';
import { createGuards, type Access } from './guards.js';
import { Jobs } from './jobs.js';
import { listen, type Listener } from './listen.js';
import type { NodeEnv } from './requests.js';
import { createApiRoutes, type AppActions } from './routes.js';
import type { RunningBridge } from './running.js';

/** The web page. It is served where the `frontend` section says, and in the app also through ingress. */
export class Frontend {
  readonly #log: Log;
  readonly #jobs: Jobs;
  readonly #routes = new Hono();
  #running: RunningBridge | undefined;
  #ingress: Listener | undefined;
  #served: { readonly config: FrontendConfig; readonly listener: Listener } | undefined;

  constructor(log: Log, app?: AppActions) {
    this.#log = log;
    this.#jobs = new Jobs(log);
    this.#routes.route(
      '/api',
      createApiRoutes(() => this.#running, this.#jobs, app),
    );
    this.#routes.route('/', createFileRoutes());
  }

  /** Resolves once the `frontend` section's page is served. Undefined if it is off. */
  get url(): Promise<string> | undefined {
    return this.#served?.listener.url;
  }

  serveIngress({ host, port, supervisorAddress }: Ingress): void {
    this.#ingress = listen(this.#createSite({ kind: 'ingress', supervisorAddress }), host, port, this.#log);
    void this.#ingress.url.then((address) => {
      this.#log.info(`the web page is ready: press “Open Web UI”. Supervisor reaches it at ${address}`);
    });
  }

  /** Shows this bridge, and follows its `frontend` section. Calls must not overlap. */
  async update(running: RunningBridge): Promise<void> {
    this.#running = running;
    const config = running.config.frontend;
    if (isDeepStrictEqual(config, this.#served?.config)) return;
    await this.#served?.listener.close();
    this.#served = undefined;
    if (!config) return;

    const { host, port, password } = config;
    const access: Access = password === undefined ? { kind: 'loopback' } : { kind: 'password', password };
    const listener = listen(this.#createSite(access), host, port, this.#log);
    this.#served = { config, listener };
    void listener.url.then((address) => {
      this.#log.info(`the web page is at ${address}`);
    });
  }

  /** Ends a search or a report, so that it gives back its port. */
  async releasePorts(): Promise<void> {
    if (this.#jobs.last?.kind !== 'homeassistant') await this.#jobs.cancel();
  }

  async close(): Promise<void> {
    await this.#ingress?.close();
    await this.#served?.listener.close();
  }

  #createSite(access: Access): Hono<NodeEnv> {
    const site = createGuards(access);
    site.route('/', this.#routes);
    site.onError((error, context) => {
      if (error instanceof UserError) return context.json({ error: error.message }, 400);
      // A browser that goes away in the middle of a request is no fault of ours.
      if (!context.env.incoming.errored) this.#log.error({ stack: stackOf(error) }, messageOf(error));
      return context.json({ error: 'something went wrong in the bridge. Its log says what' }, 500);
    });
    return site;
  }
}
