import { expect, test } from '@jest/globals';
import { LAST_CONFIG, startWithRules } from '../support/strict-broker.js';

test('the forbidden error of a mistyped device is given up, and costs no connection the next time', async () => {
  const { mqtt, logs, waitForError, expectBridgeToWork, connections } = await startWithRules({
    publish: /typo/,
  });
  await mqtt.waitForMessage(LAST_CONFIG, {});
  await mqtt.publish('av2mqtt/typo/set/power', 'ON');
  await waitForError(/publish to av2mqtt\/typo\/error.*Let this user write that topic/);
  await expectBridgeToWork();

  const before = connections();
  await mqtt.publish('av2mqtt/typo/set/power', 'OFF');
  await mqtt.publish('av2mqtt/tv/set/volume', '140');
  await mqtt.waitForMessage('av2mqtt/tv/error', { status: 'invalid' });
  expect([connections(), logs.at('error').length]).toEqual([before, 1]);
});

test("a command on another bridge's kind of topic gets one log line with the right topic", async () => {
  const { mqtt, logs } = await startWithRules({});
  await mqtt.waitForMessage(LAST_CONFIG, {});
  for (const topic of ['tv/power/set', 'tv/power/set', 'hall/tv/set'])
    await mqtt.publish(`av2mqtt/${topic}`, 'ON');
  await mqtt.command('av2mqtt/tv/set/volume', '5');
  expect(logs.problems()).toEqual([
    'ignored a message on av2mqtt/tv/power/set. Publish it to av2mqtt/tv/set/power',
  ]);
  expect(mqtt.results('av2mqtt/tv')).toMatchObject([{ control: 'volume' }]);
});

test.each([
  ['refuses', true, 1],
  ['hangs up on', false, 2],
])('a broker that %s the subscription for that line causes no warning', async (_, isPolite, count) => {
  const { mqtt, logs, expectBridgeToWork, connections } = await startWithRules({
    subscribe: /\+\/\+\/set/,
    isPolite,
  });
  await mqtt.waitForMessage(LAST_CONFIG, {});
  await expectBridgeToWork();
  expect([logs.problems(), connections()]).toEqual([[], count]);
  const states = mqtt.payloads('av2mqtt/bridge/state');
  expect(states.slice(states.indexOf('online'))).not.toContain('offline');
});
