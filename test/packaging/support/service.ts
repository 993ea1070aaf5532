import { expect } from 'expect';
import { required } from '../../support/helpers.js';
import { codeBlocksIn } from '../../support/docs.js';
import { startSerialServer } from '../../support/serial-server.js';
import { bootMachine } from './machine.js';

export const CONFIG = '/etc/av2mqtt/config.yaml';
export const SECRETS = '/etc/av2mqtt/secrets.yaml';

/** Broker, user, password, port, whether to probe, and model. */
const ANSWERS = ['', 'av', 'hunter2', '', '', '', ''].join('\n');

export const retained = (topic: string) => `mosquitto_sub -t ${topic} -C 1 -W 5`;

/** A machine with a TV on its USB adapter and a copy of the folder `files`, on which to install the service. */
export async function startPi(files: string) {
  const tv = await startSerialServer('lg-tv');
  const machine = await bootMachine(files, tv.port);
  const { run, until } = machine;
  const waitForMessage = (topic: string, payload: string) =>
    until(`[ "$(${retained(topic)})" = ${payload} ]`);
  let volume = 20;
  return {
    ...machine,
    waitForMessage,
    unitProperty: (property: string) => run(`systemctl show av2mqtt --value -p ${property}`),
    logs: (words: string) => until(`sudo journalctl -u av2mqtt -o cat | grep -F "${words}"`),

    /** Types the lines of the install page's example that holds `words`, and gives all that they printed. */
    async followSteps(words: string) {
      const steps = required(codeBlocksIn('docs/install.md', 'sh').find((text) => text.includes(words)));
      let output = '';
      for (const line of steps.trim().split('\n'))
        output += await run(line, line.includes(' init') ? ANSWERS : 'y\n');
      return output;
    },

    async expectCommandToReachDevice() {
      await waitForMessage('av2mqtt/bridge/state', 'online');
      await waitForMessage('av2mqtt/tv/availability', 'online');
      const ack = await run(
        `mosquitto_rr -V 311 -W 60 -t av2mqtt/tv/set/volume -e av2mqtt/tv/ack -m ${++volume}`,
      );
      expect(JSON.parse(ack)).toMatchObject({ status: 'ok', value: volume });
      expect(tv.codes).toContain(`kf ${volume.toString(16).toUpperCase()}`);
    },
  };
}

export type Pi = Awaited<ReturnType<typeof startPi>>;
