import { expect } from 'expect';
import { startBridge, startBroker } from './embedded.js';
import { eventually } from './helpers.js';
import { observe } from './mqtt-observer.js';

export const TV = { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 };
export const LAST_CONFIG = 'homeassistant/sensor/av2mqtt_tv/last_error/config';

export interface Rules {
  publish?: RegExp;
  maxPayload?: number;
  subscribe?: RegExp;
  /** Answers a forbidden subscription with a refusal, in place of closing the connection. */
  isPolite?: boolean;
}

/** Aedes closes the connection of a client that breaks `rules`. They apply to the bridge only. */
export async function startWithRules(rules: Rules, devices: object = { tv: TV }) {
  const { aedes, port } = await startBroker();
  const mqtt = await observe(port);
  let connections = 0;
  aedes.on('client', () => connections++);
  aedes.authorizePublish = (client, { topic, payload }, done) => {
    const isForbidden =
      rules.publish?.test(topic) === true || payload.length > (rules.maxPayload ?? Infinity);
    done(client?.id === 'av2mqtt' && isForbidden ? new Error('forbidden') : null);
  };
  aedes.authorizeSubscribe = (_client, subscription, done) => {
    if (!rules.subscribe?.test(subscription.topic)) done(null, subscription);
    else done(rules.isPolite ? null : new Error('forbidden'), null);
  };
  const { logs, reload } = startBridge(port, devices);
  const waitForError = (pattern: RegExp) =>
    eventually(() => {
      expect(logs.at('error').join('\n')).toMatch(pattern);
    }, 40_000);
  const expectBridgeToWork = async () => {
    await eventually(async () => {
      await mqtt.publish('av2mqtt/tv/set', '{"volume":5,"id":"check"}');
      await mqtt.waitForMessage('av2mqtt/tv/ack', { id: 'check', status: 'ok' }, 500);
    });
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    expect(logs.problems().join()).not.toMatch(/two bridges|another bridge/);
  };
  return {
    mqtt,
    logs,
    waitForError,
    expectBridgeToWork,
    connections: () => connections,
    reload: () => reload(port, devices),
  };
}
