import type { LookupAddress } from 'node:dns';
import { readFileSync } from 'node:fs';
import { connect, isIP, type LookupFunction } from 'node:net';
import type { Duplex } from 'node:stream';
import { lookUp } from '../common/lookup.js';
import { brokerUrl } from '../config/broker.js';
import type { MqttConfig } from '../config/config.js';

/**
 * A larger message ends the connection, as the WebSocket library cannot skip it. The limit is high because a broker
 * sends a retained message again on each new connection.
 */
const MAX_WEBSOCKET_MESSAGE_BYTES = 100 * 1024 * 1024;

/**
 * Looks up the broker's name, and then returns a socket that has begun to connect. So a slow look-up does not count
 * towards the time that the broker has to answer. Loads TLS and WebSockets only for a broker that needs them.
 */
export async function openSocket({ address, tls }: MqttConfig, signal: AbortSignal): Promise<Duplex> {
  const { protocol, host, port } = address;
  const addresses = isIP(host) ? [] : await addressesOf(host, signal);
  const lookup: LookupFunction = (_host, _options, callback) => {
    process.nextTick(callback, null, addresses);
  };
  // With `autoSelectFamily`, Node asks `lookup` for a list, and tries each address.
  const network = { lookup, autoSelectFamily: true };
  // With Nagle's algorithm on, a result waits some 40 ms behind our acknowledgement of its command.
  if (protocol === 'mqtt') return connect({ host, port, ...network, noDelay: true });

  const pem = Object.fromEntries(Object.entries(tls).map(([name, file]) => [name, readFileSync(file)]));
  if (protocol === 'mqtts') {
    const nodeTls = await import('node:tls');
    const servername = isIP(host) ? undefined : host;
    return nodeTls.connect({ host, port, servername, ...network, ...pem }).setNoDelay(true);
  }
  const { WebSocket, createWebSocketStream } = await import('ws');
  const options = { ...network, ...pem, maxPayload: MAX_WEBSOCKET_MESSAGE_BYTES };
  return createWebSocketStream(new WebSocket(brokerUrl(address), 'mqtt', options));
}

function addressesOf(host: string, signal: AbortSignal): Promise<string | LookupAddress[]> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      reject(new Error('the bridge is stopping'));
    };
    signal.addEventListener('abort', abort);
    lookUp(host, { all: true }, (error, addresses) => {
      signal.removeEventListener('abort', abort);
      if (error) reject(error);
      else resolve(addresses);
    });
  });
}
