import { isDeepStrictEqual } from 'node:util';
import { isRecord, parseJson, withoutControlCharacters } from '../../common/text.js';
import { deferred, waitAtMost } from '../../common/waiting.js';
import type { Config } from '../../config/config.js';
import { connectOnce } from '../../mqtt/connect.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { POLLED_DEVICES, type DemoStep } from './scene.js';

export const STEP_LIMIT_MS = 15_000;

export interface Viewer {
  /** Resolves once every device has published its first state. */
  readonly ready: Promise<unknown>;
  readonly play: (step: DemoStep) => Promise<void>;
  readonly close: () => Promise<void>;
}

/** An ordinary MQTT client, which prints what any other would see. */
export async function connectViewer({ mqtt, devices }: Config): Promise<Viewer> {
  const client = await connectOnce({ ...mqtt, clientId: 'viewer' }, new AbortController().signal);
  await client.subscribeAsync(['state', 'ack', 'error'].map((kind) => `${mqtt.baseTopic}/+/${kind}`));
  const states = new Map<string, Record<string, unknown>>();
  const ready = deferred();
  let onStatus: (status: unknown) => void = () => undefined;

  client.on('message', (topic, payload) => {
    const content = parseJson(payload.toString());
    if (!isRecord(content)) return;
    if (!topic.endsWith('/state')) {
      print(withoutControlCharacters(`  result   ${topic} ${payload.toString()}`));
      onStatus(content.status);
      return;
    }
    const before = states.get(topic);
    const changes = Object.entries(content).filter(
      ([key, value]) => before && key !== 'last_error' && value !== before[key],
    );
    const isPolled = Object.hasOwn(POLLED_DEVICES, topic.split('/').at(-2) ?? '');
    if (changes.length > 0 && !isPolled)
      print(`  state    ${topic} now has ${JSON.stringify(Object.fromEntries(changes))}`);
    states.set(topic, content);
    if (states.size === devices.length) ready.resolve(undefined);
  });

  async function play({ caption, topic, payload, expected }: DemoStep): Promise<void> {
    const statuses: unknown[] = [];
    const answered = deferred();
    onStatus = (status) => {
      statuses.push(status);
      if (statuses.length === expected.length) answered.resolve(undefined);
    };
    print(`\n${caption}\n  publish  ${mqtt.baseTopic}/${topic} ${payload}`);
    client.publish(`${mqtt.baseTopic}/${topic}`, payload);
    await waitAtMost(STEP_LIMIT_MS, answered.promise);
    onStatus = () => undefined;
    if (!isDeepStrictEqual(statuses, expected)) {
      throw new UserError(
        `This step went wrong: it should give ${expected.join(', ')}, and gave ${statuses.join(', ') || 'nothing'}.`,
      );
    }
  }

  return { ready: ready.promise, play, close: () => client.endAsync() };
}
