import { beforeEach, afterEach, describe, expect, jest, test } from '@jest/globals';
import { sum8 } from '../../src/common/bytes.js';
import { messageOf } from '../../src/common/text.js';
import { probePort } from '../../src/diagnostics/probe/probe.js';
import type { Port } from '../../src/line/ports/port.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { ascii, catalogue, hex, profileOf } from '../support/helpers.js';

type Send = (bytes: Buffer) => void;
type Device = (request: Buffer, send: Send) => void;

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** Runs the whole probe against a device that hears only its own baud rate. */
async function probe(device: Device, baudRate = 9600) {
  const progress: string[] = [];
  const startedAt = performance.now();
  const result = probePort(
    { kind: 'serial', path: '/dev/ttyUSB0' },
    catalogue.all(),
    {},
    (line) => progress.push(line),
    ({ profile }) =>
      ({ onData }) => {
        const write = (bytes: Buffer) => {
          if (profile.serial.baudRate === baudRate) device(bytes, (answer) => setTimeout(onData, 1, answer));
        };
        return Promise.resolve({ write, close: () => Promise.resolve() } as Port);
      },
  ).then(
    ({ summary, model, similarModels, setId }) => ({
      setId,
      text: summary,
      models: [model, ...similarModels].map(({ id }) => id),
    }),
    (error: unknown) => ({ text: messageOf(error), models: [] as string[] }),
  );
  await jest.runAllTimersAsync();
  return { ...(await result), progress, elapsedMs: performance.now() - startedAt };
}

function simulated(model: string, change = (reply: Buffer) => reply, setId = 1): Device {
  const simulator = new SimulatedDevice(profileOf(model), setId);
  simulator.firmware.power = 'on';
  return (request, send) => {
    simulator.send = (reply) => {
      send(change(reply));
    };
    simulator.receive(request);
  };
}

/** A Sharp device with these answers. It refuses every other line. */
const sharp =
  (answers: Record<string, string>): Device =>
  (request, send) => {
    if (request.at(-1) === 0x0d) send(ascii(`${answers[request.toString('latin1').trim()] ?? 'ERR'}\r\n`));
  };

describe('an Ex-Link TV that acknowledges queries and sends no data', () => {
  const ALL_SAMSUNGS = ['samsung-exlink', 'samsung-dlp', 'samsung-hl-t'];

  test.each([
    ['ignores', '', ['samsung-exlink']],
    ['refuses', '03 0C FF', ALL_SAMSUNGS],
    ['acknowledges', '03 0C F1', ALL_SAMSUNGS],
  ])('is offered samsung-exlink, if it %s a bad checksum', async (_, toBadPacket, models) => {
    const found = await probe((request, send) => {
      if (request[0] === 0x08) send(hex(sum8(request) === 0 ? '03 0C F1' : toBadPacket));
    });
    expect(found).toMatchObject({
      models,
      text: expect.stringMatching(/sent no value\.\nNot sure of the model/),
    });
  });
});

test('an Ex-Link TV at the speed of a DLP TV is told apart by its power query', async () => {
  expect((await probe(simulated('samsung-exlink'), 19200)).models).toEqual(['samsung-exlink']);
});

test.each([
  ['lg-tv', 19200],
  ['sharp-aquos', 38400],
  ['samsung-mdc', 115200],
  ['jvc-projector', 9600],
  ['sony-projector', 19200],
])('a slow %s is found at %d baud, which is not its default', async (model, baudRate) => {
  const device = simulated(model);
  const found = await probe((request, send) => {
    device(request, (reply) => setTimeout(send, 380, reply));
  }, baudRate);
  expect(found.models[0]).toBe(model);
});

test('an MDC display with id 0 is found, with its id', async () => {
  expect(await probe(simulated('samsung-mdc', undefined, 0))).toMatchObject({
    models: ['samsung-mdc'],
    setId: 0,
  });
});

test('a Monoprice amplifier, which echoes and refuses every other line, is found with its first zone', async () => {
  const found = await probe((request, send) => {
    send(request);
    if (request.at(-1) !== 0x0d) return;
    const isQuery = request.equals(ascii('?11\r'));
    send(ascii(isQuery ? '\n#>1100000000151014100500\r\r\n#' : '\n#\r\nCommand Error.\r\n#'));
  });
  expect(found).toMatchObject({
    models: ['monoprice-amplifier'],
    setId: 11,
    text: expect.stringContaining('\nSure: '),
  });
});

test('a Denon or Marantz receiver gets both names, as they answer alike', async () => {
  expect(await probe(simulated('marantz-receiver'))).toMatchObject({
    models: ['denon-receiver', 'marantz-receiver'],
    text: expect.stringMatching(/AVR-X3700H[^]*SR7015/),
  });
});

describe('Sharp', () => {
  test('a PN monitor, which has no IAVD, gets a doubt and a warning', async () => {
    const { text } = await probe(sharp({ 'POWR?': '1', 'INPS?': '10', 'VOLM?': '15', 'MUTE?': '0' }), 38400);
    expect(text).toMatch(/Not sure of the model: it did not report an input[^]*PN monitors/);
  });

  test('an Aquos that reports its input gets neither', async () => {
    const { text } = await probe(sharp({ 'POWR?': '1', 'IAVD?': '4' }));
    expect(text).toMatch(/\nSure: .*sharp-aquos/);
    expect(text).not.toContain('PN');
  });

  test('an Aquos that refuses its power query is found by its other queries', async () => {
    expect(await probe(sharp({ 'IAVD?': '4', 'VOLM?': '7' }))).toMatchObject({
      models: ['sharp-aquos'],
      text: expect.stringContaining('its input is Input 4'),
    });
  });
});

test('a short refusal alone gives a guess, with every model that has it', async () => {
  expect(
    await probe((request, send) => {
      if (request.at(-1) === 0x0d) send(ascii('F\r'));
    }),
  ).toMatchObject({
    models: ['optoma-projector', 'vivitek-projector'],
    text: expect.stringContaining('Only a guess'),
  });
});

test('stray bytes that read as values give only a guess', async () => {
  expect(
    (
      await probe((_, send) => {
        send(ascii('1'));
      })
    ).text,
  ).toContain('Only a guess');
});

test('a Panasonic projector with only the older power query is not taken for a display', async () => {
  const projector = simulated('panasonic-projector');
  const found = await probe((request, send) => {
    if (request.includes('Q$S')) send(ascii('\x02ER401\x03'));
    else if (request.includes('QPW')) send(ascii('\x02001\x03'));
    else projector(request, send);
  });
  expect(found.models).toEqual(['panasonic-projector']);
});

test('models that it cannot tell apart are all named, each with the devices that it covers', async () => {
  const { text } = await probe(simulated('panasonic-plasma'));
  expect(text).toMatch(/Not sure of the model[^]*- panasonic-plasma: .*TH-50PF9[^]*- panasonic-display: /);
});

describe.each([
  'epson-projector',
  'lg-tv',
  'benq-projector',
  'optoma-projector',
  'sony-bravia',
  'sharp-aquos',
])('%s is found', (model) => {
  const { serial, protocol } = profileOf(model);
  const expectFound = async (device: Device) => {
    expect(await probe(device, serial.baudRate)).toMatchObject({
      models: [model],
      text: expect.stringContaining('\nSure: '),
    });
  };
  const behind = (text: string) => simulated(model, (reply) => Buffer.concat([ascii(text), reply]));

  test('behind a prompt', () => expectFound(behind('Optoma_PJ> ')));

  test('behind a banner', () => expectFound(behind('Welcome to the serial console\r\n')));

  test('behind an echo, which comes long before the reply', () => {
    const device = simulated(model);
    return expectFound((request, send) => {
      send(request);
      device(request, (reply) => setTimeout(send, 200, reply));
    });
  });

  if (protocol.driver === 'text')
    test('with no line end', () =>
      expectFound(simulated(model, (reply) => ascii(reply.toString('latin1').replace(/[\r\n:]+$/, '')))));
});

describe('with no reply', () => {
  test('silence takes under a minute, and points to standby and the cable', async () => {
    const { text, elapsedMs } = await probe(() => undefined);
    expect(text).toMatch(/Nothing answered[^]*standby[^]*cable/);
    expect(elapsedMs).toBeLessThan(56_000);
  });

  test('an echo points to the cable', async () => {
    expect(
      (
        await probe((request, send) => {
          send(request);
        })
      ).text,
    ).toContain('our own bytes came back');
  });

  test('garbage points to the baud rate', async () => {
    expect(
      (
        await probe((_, send) => {
          send(hex('F8 80'));
        })
      ).text,
    ).toContain('--baud-rate');
  });

  test("readable text is shown as text, and points to the port's mode", async () => {
    const log = ascii('[MICOM] key task alive?\r\nPanel temp 41\r\n');
    const { text, progress } = await probe((_, send) => {
      send(log);
    }, 115200);
    const shown = '"[MICOM] key task alive? Panel temp 41"';
    expect(text).toContain(`at 115200 baud, but no reply that av2mqtt knows: ${shown}`);
    expect(text).toContain("the port's mode in the device's menu");
    expect(text).not.toContain('--baud-rate');
    expect(progress).toContainEqual(expect.stringContaining(shown));
  });
});
