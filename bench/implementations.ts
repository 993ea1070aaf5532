import { packagePath } from '../src/common/package.js';
import { writeConfig } from '../test/support/embedded.js';
import { launch, type Program } from '../test/support/program.js';
import { runBridge } from '../test/system/support/servers.js';
import { launchNodeRed } from './node-red.js';

/** A bridge under test. It forwards `<base>/<n>/set/volume` to the nth port and replies on `<base>/<n>/ack`. */
export interface Implementation {
  readonly name: string;
  readonly qos: 0 | 1;
  readonly launch: (brokerPort: number, base: string, paths: readonly string[]) => Program;
}

export const av2mqttFor = (model: string, env: NodeJS.ProcessEnv = {}): Implementation => ({
  name: 'av2mqtt',
  qos: 1,
  launch(brokerPort, base, paths) {
    const devices = Object.fromEntries(paths.map((port, index) => [index, { model, port }]));
    return runBridge(writeConfig(brokerPort, devices, { mqtt: { base_topic: base } }), [], env);
  },
});

export const AV2MQTT = av2mqttFor('samsung-dlp');

export const FLOOR: Implementation = {
  name: 'floor',
  qos: 1,
  launch: (brokerPort, base, paths) =>
    launch(process.execPath, [
      packagePath('bench/floor.js'),
      `mqtt://127.0.0.1:${brokerPort}`,
      base,
      ...paths,
    ]),
};

export const nodeRedAt = (qos: 0 | 1): Implementation => ({
  name: qos === 1 ? 'Node-RED' : 'Node-RED, QoS 0',
  qos,
  launch: (...where) => launchNodeRed(...where, qos),
});

export const NODE_RED = nodeRedAt(1);
