import type { Duplex } from 'node:stream';
import { MqttClient, type IClientOptions } from 'mqtt';
import { isRecord, messageOf } from '../common/text.js';
import { brokerUrl, formatBroker } from '../config/broker.js';
import type { BrokerAddress, MqttConfig } from '../config/config.js';
import { withPacketLimit } from './packet-limit.js';
import { openSocket } from './socket.js';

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
  [/ENOTFOUND|EAI_AGAIN|Invalid URL/, 'Check the host name in mqtt.url'],
  [/ECONNREFUSED/, 'Check that the broker runs, and listens on this address and port'],
];

export interface Connection {
  readonly client: MqttClient;
  /** Destroy it to close the connection at once, whatever the client still waits for. */
  readonly stream: Duplex;
}

/** Makes one connection, which never reconnects. Rejects with an error that gives the cause and the fix. */
export async function openConnection(
  config: MqttConfig,
  signal: AbortSignal,
  will?: IClientOptions['will'],
): Promise<Connection> {
  let stream: Duplex | undefined;
  const close = (): void => void stream?.destroy();
  signal.addEventListener('abort', close);
  try {
    stream = withPacketLimit(await openSocket(config, signal));
    if (signal.aborted) close();
    return { client: await logIn(stream, config, will), stream };
  } catch (error) {
    close();
    throw new Error(explain(error, config.address), { cause: error });
  } finally {
    signal.removeEventListener('abort', close);
  }
}

/** A plain client, for a short job that needs no `Session`. */
export async function connectOnce(config: MqttConfig, signal: AbortSignal): Promise<MqttClient> {
  const { client } = await openConnection(config, signal);
  return client;
}

function logIn(stream: Duplex, config: MqttConfig, will: IClientOptions['will']): Promise<MqttClient> {
  const client = new MqttClient(() => stream, {
    clientId: config.clientId,
    username: config.username,
    password: config.password,
    will,
    keepalive: KEEP_ALIVE_SECONDS,
    // `Session` pings more often than that, so the library needs no timer of its own.
    timerVariant: { set: () => 0, clear: () => undefined },
    reschedulePings: false,
    connectTimeout: CONNECT_TIMEOUT_MS,
    reconnectPeriod: 0,
    // With this on, the library would not resend a subscription whose answer was lost.
    resubscribe: false,
    // The cache holds 65,536 small buffers, several megabytes, only to save one allocation per packet.
    writeCache: false,
    // The library's log costs time even when it is off, and would print the password if DEBUG were set.
    log: () => undefined,
  });
  return new Promise((resolve, reject) => {
    stream.on('error', reject);
    client.on('error', reject);
    client.once('close', () => {
      reject(new Error('it closed the connection'));
    });
    client.once('connect', () => {
      resolve(client);
    });
  });
}

function explain(error: unknown, address: BrokerAddress): string {
  // The WebSocket library quotes a URL that it cannot parse, query included.
  const cause = messageOf(error).trim().split(brokerUrl(address)).join(formatBroker(address));
  const codeAndMessage = `${isRecord(error) ? String(error.code) : ''} ${cause}`;
  const fix = FIXES.find(([pattern]) => pattern.test(codeAndMessage))?.[1];
  return `${cause}. ${fix ?? 'Check the network, and that the scheme and port in mqtt.url are those of a listener'}`;
}
