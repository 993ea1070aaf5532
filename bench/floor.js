// The baseline: a minimal bridge with no checks or queue. Like av2mqtt, it publishes the state before each ack.
// Usage: node floor.js BROKER BASE PORT...
import { Buffer } from 'node:buffer';
import { argv } from 'node:process';
import { connect } from 'mqtt';
import { SerialPort } from 'serialport';

const [url, base, ...paths] = argv.slice(2);
const client = connect(url);
const volumes = [];
const ports = paths.map((path, index) =>
  new SerialPort({ path, baudRate: 19200 }).on('data', () => {
    client.publish(`${base}/${index}/state`, `{"volume":${volumes[index]}}`, { qos: 1, retain: true });
    client.publish(`${base}/${index}/ack`, '{"status":"ok"}', { qos: 1 });
  }),
);
client.on('connect', () => {
  client.stream.setNoDelay(true);
  client.subscribe(`${base}/+/set/volume`, { qos: 1 });
});
client.on('message', (topic, payload) => {
  const volume = Number(payload);
  const index = topic.split('/')[1];
  volumes[index] = volume;
  ports[index].write(Buffer.from([0x08, 0x22, 0x01, 0x00, 0x00, volume, -(0x2b + volume) & 0xff]));
});
