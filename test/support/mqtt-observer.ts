import { expect } from 'expect';
import { connectAsync, type IClientOptions } from 'mqtt';
import { eventually } from './helpers.js';
import { onTestEnd } from './cleanup.js';

export interface ReceivedMessage {
  topic: string;
  payload: string;
  retain: boolean;
  qos: number;
}

/** An MQTT client that records everything on the broker, or all that `filters` match. */
export async function observe(port: number, options: IClientOptions = {}, filters = ['#']) {
  const client = await connectAsync({ host: '127.0.0.1', port, reconnectPeriod: 100, ...options });
  client.on('error', () => undefined);
  onTestEnd(() => client.endAsync(true));
  const seen: ReceivedMessage[] = [];
  client.on('message', (topic, payload, { retain, qos }) =>
    seen.push({ topic, payload: payload.subarray(0, 20_000).toString(), retain, qos }),
  );
  await client.subscribeAsync(filters, { qos: 1 });

  const payloads = (topic: string) =>
    seen.filter((message) => message.topic === topic).map(({ payload }) => payload);
  const json = (topic: string) =>
    payloads(topic).map((payload) => JSON.parse(payload || 'null') as Record<string, unknown>);
  const results = (device: string) =>
    seen
      .filter(({ topic }) => topic === `${device}/ack` || topic === `${device}/error`)
      .map(({ topic, payload }): Record<string, unknown> => ({
        on: topic.split('/').at(-1),
        ...(JSON.parse(payload) as object),
      }));
  const publish = (topic: string, payload: string | Buffer, retain = false) =>
    client.publishAsync(topic, payload, { qos: 1, retain });

  return {
    client,
    seen,
    payloads,
    json,
    results,
    publish,
    /** Waits until the latest message on `topic` is this text, or JSON that holds these keys. */
    waitForMessage: (topic: string, expected: string | Record<string, unknown>, limitMs?: number) =>
      eventually(() => {
        if (typeof expected === 'string') expect(payloads(topic).at(-1)).toBe(expected);
        else expect(json(topic).at(-1)).toMatchObject(expected);
      }, limitMs),
    /** Publishes a command such as `av2mqtt/tv/set/volume`, and returns the next result of its device. */
    async command(topic: string, payload: string | Buffer) {
      const device = topic.replace(/\/(set|get|assume)(\/.*)?$/, '');
      const before = results(device).length;
      await publish(topic, payload);
      return eventually(() => {
        const result = results(device)[before];
        if (!result) throw new Error(`no result for ${topic}`);
        return result;
      });
    },
  };
}
