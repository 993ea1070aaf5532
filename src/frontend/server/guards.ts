import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import { isLoopback } from '../../config/frontend.js';
import { PAGE_HEADER, TOKEN_HEADER } from '../api.js';
import { Login } from './login.js';
import { fieldsOf, peerOf, type NodeEnv } from './requests.js';

const MAX_BODY_KIB = 16;

/** Who may use the page. */
export type Access =
  /** Anyone on this machine. */
  | { readonly kind: 'loopback' }
  | { readonly kind: 'password'; readonly password: string }
  /** Only Supervisor, after Home Assistant has checked the login. Other apps share its network. */
  | { readonly kind: 'ingress'; readonly supervisorAddress: string };

/** Every request passes these before it reaches the page or its API. */
export function createGuards(access: Access): Hono<NodeEnv> {
  const guards = new Hono<NodeEnv>();
  guards.use(
    secureHeaders({
      contentSecurityPolicy: {
        defaultSrc: ["'self'"],
        baseUri: ["'none'"],
        formAction: ["'none'"],
        objectSrc: ["'none'"],
        // Home Assistant shows the page in a frame, under its own origin.
        frameAncestors: ["'self'"],
      },
      // Under ingress these would also apply to Home Assistant itself, or be refused over plain HTTP.
      strictTransportSecurity: false,
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
    }),
  );
  if (access.kind === 'ingress') guards.use(onlyFrom(access.supervisorAddress));
  if (access.kind === 'loopback') guards.use(onlyUnderLoopbackNames);
  guards.use('/api/*', onlyFromOurPage);
  guards.use(
    bodyLimit({
      maxSize: MAX_BODY_KIB * 1024,
      onError: (context) => context.json({ error: `the request is over ${MAX_BODY_KIB} KiB` }, 413),
    }),
  );
  if (access.kind === 'password') addLogin(guards, new Login(access.password));
  return guards;
}

function onlyFrom(address: string): MiddlewareHandler<NodeEnv> {
  return async (context, next) =>
    peerOf(context) === address ? next() : context.text('Open this page from Home Assistant.', 403);
}

/** With DNS rebinding, another site gives its own name our address. The browser then sends that name as the host. */
const onlyUnderLoopbackNames: MiddlewareHandler<NodeEnv> = async (context, next) => {
  const host = (context.req.header('host') ?? '').replace(/:\d+$/, '');
  if (isLoopback(host)) return next();
  return context.text('Open this page as localhost. To use another name, set frontend.password.', 403);
};

const onlyFromOurPage: MiddlewareHandler<NodeEnv> = async (context, next) => {
  const site = context.req.header('sec-fetch-site') ?? 'same-origin';
  if (context.req.header(PAGE_HEADER) === undefined || site !== 'same-origin')
    return context.json({ error: 'only the page itself may ask this' }, 403);
  context.header('cache-control', 'no-store');
  return next();
};

function addLogin(guards: Hono<NodeEnv>, login: Login): void {
  guards.post('/api/login', async (context) => {
    const { password = '' } = await fieldsOf(context);
    const result = login.logIn(password, peerOf(context));
    if (result === 'wrong') return context.json({ error: 'the password is wrong' }, 401);
    if ('token' in result) return context.json(result);
    context.header('retry-after', String(result.waitSeconds));
    return context.json({ error: `there were too many wrong passwords. Wait ${result.waitSeconds} s` }, 429);
  });
  guards.use('/api/*', async (context, next) =>
    login.isValid(context.req.header(TOKEN_HEADER) ?? '')
      ? next()
      : context.json({ error: 'log in first' }, 401),
  );
}
