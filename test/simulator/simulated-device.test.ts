import { expect, jest, test } from '@jest/globals';
import { toHex } from '../../src/common/bytes.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { ascii, hex, profileOf } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';

function answerOf(model: string, request: Buffer, setId = 1) {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const simulator = new SimulatedDevice(profileOf(model), setId);
  const answers: Buffer[] = [];
  simulator.firmware.power = 'on';
  simulator.send = (bytes) => answers.push(bytes);
  for (const byte of request) simulator.receive(Buffer.from([byte]));
  jest.advanceTimersByTime(100);
  return Buffer.concat(answers);
}

test.each([
  ['samsung-dlp', "the manual's example", '08 22 0B 00 01 5A 70', '03 0C F1'],
  ['samsung-dlp', 'a wrong checksum', '08 22 0B 00 01 5A 71', '03 0C FF'],
  ['samsung-dlp', 'a wrong header', '08 23 0B 00 01 5A 6F', '03 0C FF'],
  ['samsung-dlp', 'a short packet', '08 22 0B 00 01 5A', '03 0C FF'],
  [
    'samsung-exlink',
    'the power query',
    '08 22 F0 00 00 00 E6',
    '03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E',
  ],
  ['sim2-ht305e', 'a key', 'BE EF 02 06 00 23 E7 5A 01 00 00 00 00', '06'],
  ['sim2-ht305e', 'a wrong CRC', 'BE EF 02 06 00 23 E8 5A 01 00 00 00 00', '15'],
  ['sim2-ht305e', 'a short packet', 'BE EF 02 06 00 23 E7 5A 01', '15'],
  ['sony-bravia', 'the power query', '83 00 00 FF FF 81', '70 00 02 01 73'],
  ['sony-bravia', 'a volume', '8C 00 05 03 01 1E B3', '70 00 70'],
  ['sony-bravia', 'a wrong checksum', '8C 00 05 03 01 1E B4', '70 04 74'],
  ['nec-projector', 'power on', '02 00 00 00 00 02', '22 00 00 00 00 22'],
  ['nec-projector', 'a wrong checksum', '02 00 00 00 00 03', ''],
  ['samsung-mdc', 'power on', 'AA 11 01 01 01 14', 'AA FF 01 03 41 11 01 56'],
  ['samsung-mdc', 'a broadcast', 'AA 11 FE 01 01 11', ''],
  ['samsung-mdc', "another display's command", 'AA 12 00 01 18 2B', ''],
])('%s answers %s as documented', (model, _, request, answer) => {
  expect(toHex(answerOf(model, hex(request)))).toBe(answer);
});

test.each([
  ['lg-an110', 'kg 1A 5A\rkg 1A FF\r', 'g 1a OK5axg 1a OK5ax'],
  ['lg-an110', 'kg 1A 65\r', 'g 1a NG01x'],
  ['lg-an110', 'kf 1A 10\r', 'f 1a NG01x'],
  ['lg-an110', 'ka 26 FF\r', ''],
  ['epson-projector', 'SOURCE 80\rPWR?\rNONSENSE\r', ':PWR=01\r:ERR\r:'],
  ['benq-projector', '\r*pow=?#\r', '\r*pow=?#\r*POW=ON#\r\n'],
  ['optoma-projector', '~0012 1\r~00121 1\r~0022 2\r', 'P\rOK7\rF\r'],
  ['panasonic-projector', '\x02PON\x03', '\x02PON\x03'],
])('%s answers %j with %j', (model, request, answer) => {
  expect(answerOf(model, ascii(request), 26).toString('latin1')).toBe(answer);
});
