import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../src/common/package.js';
import { createTempFolder } from '../test/support/helpers.js';
import { launch, type Program } from '../test/support/program.js';

export const NODE_RED_PACKAGES = ['node-red@4.1.18', 'node-red-node-serialport@2.0.3'];
const HOME = packagePath('node_modules/.cache/node-red');
const MAIN = join(HOME, 'node_modules/node-red/red.js');

/** The editor and web server are off, which can only improve Node-RED's results. */
const SETTINGS = {
  httpAdminRoot: false,
  httpNodeRoot: false,
  uiHost: '127.0.0.1',
  flowFile: 'flows.json',
  credentialSecret: false,
  telemetry: { enabled: false },
};

const BUILD_PACKET = `const volume = Number(msg.payload);
return { payload: Buffer.from([0x08, 0x22, 0x01, 0x00, 0x00, volume, -(0x2b + volume) & 0xff]) };`;
const PARSE_REPLY = `return { payload: { status: msg.payload && msg.payload[2] === 0xf1 ? 'ok' : 'error' } };`;

export function installNodeRed(): void {
  if (!existsSync(MAIN))
    execFileSync('npm', ['install', '--prefix', HOME, '--no-save', ...NODE_RED_PACKAGES], {
      stdio: 'ignore',
    });
}

export function launchNodeRed(
  brokerPort: number,
  base: string,
  paths: readonly string[],
  qos: 0 | 1,
): Program {
  const flow = [
    { id: 'tab', type: 'tab' },
    {
      id: 'broker',
      type: 'mqtt-broker',
      broker: '127.0.0.1',
      port: brokerPort,
      autoConnect: true,
      protocolVersion: 4,
    },
    ...paths.flatMap((path, index) => nodesFor(`${base}/${index}`, path, String(qos))),
  ];
  const folder = createTempFolder({
    'flows.json': JSON.stringify(flow),
    'settings.js': `module.exports = ${JSON.stringify(SETTINGS)};`,
  });
  return launch(process.execPath, [MAIN, '--userDir', folder, '--settings', join(folder, 'settings.js')]);
}

/** mqtt in, function, serial request, function, mqtt out. The request node queues, and waits for each reply. */
function nodesFor(topic: string, path: string, qos: string): object[] {
  const id = (name: string | number): string => `${topic.replace('/', '-')}-${name}`;
  const chain = [
    { type: 'mqtt in', broker: 'broker', topic: `${topic}/set/volume`, qos, datatype: 'utf8' },
    { type: 'function', func: BUILD_PACKET, outputs: 1 },
    { type: 'serial request', serial: id('port') },
    { type: 'function', func: PARSE_REPLY, outputs: 1 },
    { type: 'mqtt out', broker: 'broker', topic: `${topic}/ack`, qos, retain: 'false' },
  ];
  const line = { serialbaud: '19200', databits: '8', parity: 'none', stopbits: '1' };
  const framing = {
    bin: 'bin',
    out: 'count',
    newline: '3',
    waitfor: '',
    addchar: '',
    responsetimeout: '1000',
  };
  return [
    { id: id('port'), type: 'serial-port', serialport: path, ...line, ...framing },
    ...chain.map((node, at) => ({
      ...node,
      id: id(at),
      z: 'tab',
      wires: at < chain.length - 1 ? [[id(at + 1)]] : [],
    })),
  ];
}
