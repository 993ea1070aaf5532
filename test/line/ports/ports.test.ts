import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { listenOnLoopback } from '../../../src/cli/loopback.js';
import { listLinuxPorts } from '../../../src/line/ports/list.js';
import type { Port, PortListener } from '../../../src/line/ports/port.js';
import { openRfc2217 } from '../../../src/line/ports/rfc2217.js';
import { openSerial } from '../../../src/line/ports/serial.js';
import { openTcp } from '../../../src/line/ports/tcp.js';
import { telnetReader } from '../../../src/line/ports/telnet.js';
import { eventually, createTempFolder, hex, profileOf } from '../../support/helpers.js';
import { onTestEnd } from '../../support/cleanup.js';
import { openTestPty } from '../../support/cable.js';
import { freePort, start } from '../../support/program.js';

const SERIAL = profileOf('samsung-dlp').serial;
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

async function opened(open: (listener: PortListener) => Promise<Port>) {
  const chunks: Buffer[] = [];
  const losses: string[] = [];
  const port = await open({ onData: (chunk) => chunks.push(chunk), onLost: (cause) => losses.push(cause) });
  onTestEnd(port.close);
  return { port, losses, received: () => Buffer.concat(chunks) };
}
const serial = (path: string) => opened((listener) => openSerial(path, SERIAL, listener));

describe('a serial port', () => {
  test('passes every byte both ways', async () => {
    const pty = openTestPty();
    const { port, received } = await serial(pty.path);
    port.write(EVERY_BYTE);
    pty.answer(EVERY_BYTE);
    await eventually(() => {
      expect([hex(pty.written()), received()]).toEqual([EVERY_BYTE, EVERY_BYTE]);
    });
  });

  // With serialport's own read, this hang-up raises no event and spins at full CPU.
  test('notices a hang-up that comes just behind data', async () => {
    for (let attempt = 0; attempt < 10; attempt++) {
      const pty = openTestPty();
      const lost = await new Promise((resolve) => {
        void openSerial(pty.path, SERIAL, { onData: pty.unplug, onLost: resolve }).then((port) => {
          onTestEnd(port.close);
          pty.answer(hex('03 0C'));
        });
      });
      expect(lost).toMatch(/went away.*by-id/);
    }
  });

  test('that takes no more bytes is given up, so that nothing piles up for later', async () => {
    const { port, losses } = await serial(openTestPty().path);
    // Nothing reads the device end while this runs.
    for (let write = 0; write < 1000; write++) port.write(EVERY_BYTE);
    await eventually(() => {
      expect(losses[0]).toMatch(/went away/);
    });
  });

  test('notices a hang-up while idle', async () => {
    const pty = openTestPty();
    const { losses } = await serial(pty.path);
    pty.unplug();
    await eventually(() => {
      expect(losses).toHaveLength(1);
    });
  });

  test('that cannot be opened says why, and what to do', async () => {
    const pty = openTestPty();
    await serial(pty.path);
    await expect(serial(pty.path)).rejects.toThrow(/another program has the port open/);
    await expect(serial('/dev/ttyNothing')).rejects.toThrow(/no such port.*\/dev\/serial\/by-id/);
    await expect(serial(join(createTempFolder({ file: '' }), 'file'))).rejects.toThrow(/not a serial port/);
  });
});

describe('a serial server', () => {
  async function server(onConnection: (socket: Socket) => unknown) {
    const listening = createServer((socket) => onConnection(socket.on('error', () => undefined).resume()));
    onTestEnd(() => listening.close());
    return { kind: 'tcp', host: '127.0.0.1', port: await listenOnLoopback(listening, 0) } as const;
  }

  test('has its banner ignored, and its closing detected', async () => {
    const address = await server((socket) =>
      socket.on('data', (chunk) => socket.end(chunk)).write('Welcome:\r\n'),
    );
    const { port, received, losses } = await opened((listener) => openTcp(address, listener));
    port.write(EVERY_BYTE);
    await eventually(() => {
      expect(losses).toEqual([expect.stringContaining('closed the connection')]);
    });
    expect(received()).toEqual(EVERY_BYTE);
  });

  test('that turns us away is not an open port', async () => {
    const address = await server((socket) => socket.end('Port already in use\r\n'));
    await expect(opened((listener) => openTcp(address, listener))).rejects.toThrow(
      /saying "Port already in use"/,
    );
    await expect(opened((listener) => openRfc2217(address, SERIAL, listener))).rejects.toThrow(
      /Port already in use/,
    );
  });

  test('that is not there says so', async () => {
    const address = { kind: 'tcp', host: '127.0.0.1', port: await freePort() } as const;
    await expect(opened((listener) => openTcp(address, listener))).rejects.toThrow(
      /ECONNREFUSED.*Check that the serial server runs/,
    );
  });

  test('with plain Telnet gets an error with the fix, under either scheme', async () => {
    const address = await server((socket) => socket.write(hex('FF FB 03 FF FE 2C')));
    const fix = /accepter: tcp,PORT.*accepter: telnet\(rfc2217\),tcp,PORT/;
    await expect(opened((listener) => openTcp(address, listener))).rejects.toThrow(fix);
    await expect(opened((listener) => openRfc2217(address, SERIAL, listener))).rejects.toThrow(fix);
  });

  test('that sets another speed than we asked for is refused', async () => {
    const address = await server((socket) => socket.write(hex('FF FD 2C FF FA 2C 65 00 00 25 80 FF F0')));
    await expect(opened((listener) => openRfc2217(address, SERIAL, listener))).rejects.toThrow(
      /cannot set 19200 baud/,
    );
  });

  /** Opens 19200 8E1. The server sends `options`, confirms the speed, and then gives these answers. */
  async function negotiate(answers: string[], options = '') {
    const reply = (answer: string) => hex(`FF FA 2C ${answer} FF F0`);
    const address = await server((socket) => {
      socket.setNoDelay().write(hex(`FF FD 2C ${options}`));
      socket.once('data', () => {
        socket.write(reply('65 00 00 4B 00'), () => socket.write(Buffer.concat(answers.map(reply))));
      });
    });
    return (await opened((listener) => openRfc2217(address, { ...SERIAL, parity: 'even' }, listener))).port;
  }

  test.each([
    [['66 08', '67 01', '68 01'], 'refused even parity, and uses no parity'],
    [['66 07', '67 03', '68 01'], 'refused 8 data bits, and uses 7 data bits'],
    [['66 08', '67 03', '68 02'], 'refused 1 stop bit, and uses 2 stop bits'],
  ])('that answers %j has %s', async (answers, message) => {
    await expect(negotiate(answers)).rejects.toThrow(message);
  });

  test.each([[['66 08', '67 03', '68 01', '69 01']], [['66 00', '67 00', '68 00', '69 00']], [[]]])(
    'that confirms the speed and answers %j is open',
    async (answers) => {
      expect((await negotiate(answers)).warning).toBeUndefined();
    },
  );

  test.each([
    ['FF FE 00', '69 01', 'BINARY'],
    ['FF FC 00', '69 01', 'BINARY'],
    ['', '69 02', 'XON/XOFF flow control'],
  ])('that sends "%s" and "%s" is open, with a warning of %s', async (options, control, warning) => {
    expect((await negotiate([control, '66 08', '67 03', '68 01'], options)).warning).toContain(warning);
  });
});

test("Telnet's commands are parted from the data, wherever the stream is split", () => {
  const stream = hex('03 FF FD 2C 0C FF FA 2C 6B FF FF FF F0 FF F1 FF FF');
  for (let cut = 0; cut <= stream.length; cut++) {
    const seen = { data: [] as number[], options: [] as number[], inner: [] as number[] };
    const read = telnetReader({
      onData: (chunk) => seen.data.push(...chunk),
      onOption: (...pair) => seen.options.push(...pair),
      onSubnegotiation: (bytes) => seen.inner.push(...bytes),
    });
    read(stream.subarray(0, cut));
    read(stream.subarray(cut));
    expect(seen).toEqual({ data: [0x03, 0x0c, 0xff], options: [0xfd, 0x2c], inner: [0x2c, 0x6b, 0xff] });
  }
});

test('ports are listed by their most stable name, with no help from udevadm', () => {
  const ttys = ['ttyUSB0', 'ttyUSB1', 'ttyAMA0', 'ttyS1'].flatMap(
    (name) =>
      [
        [`dev/${name}`, ''],
        [`sys/class/tty/${name}/device`, ''],
      ] as const,
  );
  const root = createTempFolder({
    ...Object.fromEntries(ttys),
    'sys/class/tty/ttyS1/type': '0\n',
    'sys/class/tty/tty1/dev': '',
  });
  for (const [link, target] of [
    ['by-id/usb-FTDI', 'ttyUSB0'],
    ['by-path/usb-1', 'ttyUSB0'],
    ['by-path/usb-2', 'ttyUSB1'],
  ] as const) {
    mkdirSync(join(root, 'dev/serial', link, '..'), { recursive: true });
    symlinkSync(`../../${target}`, join(root, 'dev/serial', link));
  }
  expect(listLinuxPorts(root).map(({ path }) => path.slice(root.length))).toEqual([
    '/dev/serial/by-id/usb-FTDI',
    '/dev/serial/by-path/usb-2',
    '/dev/ttyAMA0',
  ]);
});

test('an answer that came in time is taken, though the process stood still past the timeout', async () => {
  const pty = openTestPty();
  const flags = ['--model', 'samsung-dlp', '--port', pty.path, 'mute', 'TOGGLE'];
  const { child, exited } = start(['send', ...flags]);
  await once(pty.deviceEnd, 'data');
  child.kill('SIGSTOP');
  const stoppedAt = Date.now();
  await eventually(() => {
    expect(readFileSync(`/proc/${String(child.pid)}/stat`, 'utf8')).toMatch(/\) T /);
  });
  pty.answer(hex('03 0C F1'));
  await eventually(() => {
    expect(Date.now() - stoppedAt).toBeGreaterThan(profileOf('samsung-dlp').timing.timeoutMs + 100);
  });
  child.kill('SIGCONT');
  expect(await exited).toMatchObject({ code: 0, stdout: expect.stringContaining('ok, in') });
});
