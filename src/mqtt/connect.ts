import { readFileSync } from 'node:fs';
import { connect, isIP } from 'node:net';
import { MqttClient, type IClientOptions, type StreamBuilder } from 'mqtt';
import { lookUp } from '../common/lookup.js';
import { hostInUrl, isRecord, messageOf } from '../common/text.js';
import type { MqttConfig } from '../config/config.js';
import { PacketLimit } from './packet-limit.js';

const KEEP_ALIVE_SECONDS = 30;
const CONNECT_TIMEOUT_MS = 10_000;

const FIXES: readonly (readonly [RegExp, string])[] = [
  [/not authori[sz]ed|bad user/i, 'Check mqtt.username and mqtt.password'],
  [/identifier rejected/i, 'Set another mqtt.client_id'],
  [/ALTNAME/, "Use the name in the broker's certificate as the host in mqtt.url"],
  [/expired|not yet valid/i, "Renew the certificate, or check this machine's clock"],
  [
    /certificate required|alert (unknown ca|bad certificate|handshake)/i,
    'Check the client certificate in mqtt.cert and mqtt.key',
  ],
  [
    /self.signed|unable to (verify|get)/i,
    "Set mqtt.ca to the certificate of the authority that signed the broker's",
  ],
  [/PEM|DECODER|key values mismatch|ENOENT|EACCES/, 'Check the files in mqtt.ca, mqtt.cert and mqtt.key'],
  [/ENOTFOUND|EAI_AGAIN/, 'Check the host name in mqtt.url'],
  [/ECONNREFUSED/, 'Check that the broker runs, and listens on this address and port'],
];

/** Makes one connection, which never reconnects. Rejects with an error that gives the cause and the fix. */
export async function connectOnce(
  config: MqttConfig,
  signal: AbortSignal,
  will?: IClientOptions['will'],
): Promise<MqttClient> {
  let client: MqttClient | undefined;
  const destroyClient = (): void => void client?.stream.destroy();
  signal.addEventListener('abort', destroyClient);
  try {
    const connecting = new MqttClient(withPacketLimit(await streamBuilder(config)), {
      clientId: config.clientId,
      username: config.username,
      password: config.password,
      will,
      keepalive: KEEP_ALIVE_SECONDS,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      // With this on, the library would not resend a subscription whose answer was lost.
      resubscribe: false,
      // The cache holds 65,536 small buffers, several megabytes, only to save one allocation per packet.
      writeCache: false,
      // The library's log costs time even when it is off, and would print the password if DEBUG were set.
      log: () => undefined,
    });
    client = connecting;
    // CONNECT already holds the keep-alive. `Session` pings more often, so the library's timer is not needed.
    connecting.options.keepalive = 0;
    if (signal.aborted) destroyClient();
    return await new Promise((resolve, reject) => {
      connecting.on('error', reject).stream.on('error', reject);
      connecting.once('close', () => {
        reject(new Error('it closed the connection'));
      });
      connecting.once('connect', () => {
        resolve(connecting);
      });
    });
  } catch (error) {
    destroyClient();
    const cause = messageOf(error).trim();
    const codeAndMessage = `${isRecord(error) ? String(error.code) : ''} ${cause}`;
    const fix = FIXES.find(([pattern]) => pattern.test(codeAndMessage))?.[1];
    throw new Error(
      `${cause}. ${fix ?? 'Check the network, and that the scheme and port in mqtt.url are those of a listener'}`,
      { cause: error },
    );
  } finally {
    signal.removeEventListener('abort', destroyClient);
  }
}

/** Loads TLS and WebSockets only for a broker that needs them. */
async function streamBuilder({ address, tls }: MqttConfig): Promise<StreamBuilder> {
  const { protocol, host, port, path } = address;
  // With Nagle's algorithm on, a result waits some 40 ms behind our acknowledgement of its command.
  if (protocol === 'mqtt') return () => connect({ host, port, lookup: lookUp, noDelay: true });

  const pem = Object.fromEntries(Object.entries(tls).map(([name, file]) => [name, readFileSync(file)]));
  if (protocol === 'mqtts') {
    const nodeTls = await import('node:tls');
    return () =>
      nodeTls
        .connect({ host, port, lookup: lookUp, servername: isIP(host) ? undefined : host, ...pem })
        .setNoDelay(true);
  }
  const webSocket = await import('mqtt/lib/connect/ws');
  const hostname = hostInUrl(host);
  return (client) =>
    webSocket.streamBuilder(client, {
      protocol,
      hostname,
      port,
      path,
      wsOptions: { ...pem, lookup: lookUp },
    });
}

/** The client reads its stream through `pipe`, so that is the only place to insert the filter. */
function withPacketLimit(build: StreamBuilder): StreamBuilder {
  return (client) => {
    const stream = build(client);
    const filtered = stream.pipe(new PacketLimit());
    return Object.assign(stream, { pipe: filtered.pipe.bind(filtered) });
  };
}
