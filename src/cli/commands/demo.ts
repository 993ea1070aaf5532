import { createServer } from 'node:net';
import { Aedes } from 'aedes';
import { LOOPBACK } from '../../common/loopback.js';
import { Bridge } from '../../bridge/bridge.js';
import { waitAtMost } from '../../common/waiting.js';
import type { Config } from '../../config/config.js';
import { Frontend } from '../../frontend/server/frontend.js';
import { Catalogue } from '../../profile/catalogue.js';
import { POLLED_DEVICES, SCENE, SCENE_DEVICES } from '../demo/scene.js';
import { STEP_LIMIT_MS, connectViewer } from '../demo/viewer.js';
import { resolveDeviceOrThrow } from '../flags.js';
import { trafficLog } from '../traffic-log.js';
import { listenOnLoopback } from '../loopback.js';
import { stopSignal } from '../../service/signals.js';
import { print } from '../terminal.js';

const BASE_TOPIC = 'av2mqtt';

export async function demo(once: boolean): Promise<void> {
  const broker = await Aedes.createBroker();
  const server = createServer({ noDelay: true }, broker.handle);
  const port = await listenOnLoopback(server, 0);
  const config = demoConfig(port);
  const viewer = await connectViewer(config);
  const log = trafficLog(Object.keys(POLLED_DEVICES).map((id) => `simulator ${id}`));
  const bridge = new Bridge(config, log);
  const page = new Frontend(log);
  bridge.start();

  try {
    print(
      `A broker on ${LOOPBACK}:${port}, the real bridge, and ${config.devices.length} simulated devices:`,
    );
    print(`  ${config.devices.map(({ id, profile }) => `${id} (${profile.id})`).join(', ')}`);
    await waitAtMost(STEP_LIMIT_MS, viewer.ready);
    for (const step of SCENE) await viewer.play(step);
    print(`\nAll ${SCENE.length} steps went as expected.`);
    if (once) return;

    const stopped = stopSignal();
    await page.update({ config, bridge, secretPaths: [] });
    print(`\nOpen the web page: ${(await page.url) ?? ''}`);
    print('\nOr send your own commands from another terminal, and watch here. Ctrl-C ends the demo.');
    print(`  mosquitto_pub -h ${LOOPBACK} -p ${port} -t ${BASE_TOPIC}/tv/set/volume -m 25`);
    print(
      `or, in the av2mqtt folder:\n  npx mqtt pub -h ${LOOPBACK} -p ${port} -t ${BASE_TOPIC}/tv/set/volume -m 25\n`,
    );
    await stopped;
  } finally {
    await page.releasePorts();
    await page.close();
    await viewer.close();
    await bridge.stop();
    broker.close();
    server.close();
  }
}

function demoConfig(port: number): Config {
  const catalogue = new Catalogue();
  return {
    mqtt: {
      address: { protocol: 'mqtt', host: LOOPBACK, port, path: '/' },
      baseTopic: BASE_TOPIC,
      clientId: BASE_TOPIC,
      tls: {},
    },
    homeAssistant: { enabled: true, discoveryPrefix: 'homeassistant', statusTopic: 'homeassistant/status' },
    frontend: { host: LOOPBACK, port: 0, password: undefined },
    logLevel: 'debug',
    devices: Object.entries({ ...POLLED_DEVICES, ...SCENE_DEVICES }).map(([id, file]) =>
      resolveDeviceOrThrow(id, file, catalogue),
    ),
  };
}
