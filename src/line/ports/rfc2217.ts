import { deferred, waitAtMost } from '../../common/waiting.js';
import type { SerialSettings } from '../../profile/profile.js';
import type { NetworkAddress } from './address.js';
import { addToBanner, explainRejectedConnection } from './banner.js';
import type { Port, PortListener } from './port.js';
import { openSocket, SERVER_FIX } from './socket.js';
import {
  DO,
  DONT,
  escapeData,
  optionCommand,
  subnegotiation,
  TELNET_FIX,
  telnetReader,
  WILL,
  WONT,
} from './telnet.js';

const NEGOTIATION_MS = 3000;

// Telnet options.
const BINARY = 0;
const SUPPRESS_GO_AHEAD = 3;
const COM_PORT = 44;
const OFFERED_OPTIONS = [BINARY, SUPPRESS_GO_AHEAD, COM_PORT];

// Commands of the COM_PORT option, and their values.
const SET_BAUD_RATE = 1;
const SET_DATA_SIZE = 2;
const SET_PARITY = 3;
const SET_STOP_SIZE = 4;
const SET_CONTROL = 5;
const NO_FLOW_CONTROL = 1;
const PARITIES = { none: 1, odd: 2, even: 3 } as const;
/** The server's reply to a command has that command's number plus this. */
const REPLY_OFFSET = 100;

const NOT_RFC_2217 = 'the server does not speak RFC 2217. Turn that on in its settings, or use tcp://';
const PLAIN_TELNET = `the server speaks Telnet without RFC 2217. In its settings, ${TELNET_FIX}`;

/** Connects to a serial server over Telnet, and sends it the serial settings. */
export async function openRfc2217(
  address: NetworkAddress,
  serial: SerialSettings,
  listener: PortListener,
): Promise<Port> {
  const baudRate = Buffer.alloc(4);
  baudRate.writeUInt32BE(serial.baudRate);
  const settings = [
    [SET_DATA_SIZE, serial.dataBits],
    [SET_PARITY, PARITIES[serial.parity]],
    [SET_STOP_SIZE, serial.stopBits],
    [SET_CONTROL, NO_FLOW_CONTROL],
    // Last, so that its answer shows that all have been applied.
    [SET_BAUD_RATE, ...baudRate],
  ];

  let banner: Buffer | undefined = Buffer.alloc(0);
  let hasSentSettings = false;
  const negotiation: { error: string | undefined } = { error: NOT_RFC_2217 };
  const negotiated = deferred();
  const endNegotiation = (error: string | undefined): void => {
    negotiation.error = error;
    negotiated.resolve(undefined);
  };

  const read = telnetReader({
    onData(chunk) {
      if (banner) banner = addToBanner(banner, chunk);
      else listener.onData(chunk);
    },
    onOption(verb, option) {
      if (negotiation.error === NOT_RFC_2217) negotiation.error = PLAIN_TELNET;
      if (!OFFERED_OPTIONS.includes(option)) {
        if (verb === DO || verb === WILL) connection.write(optionCommand(verb === DO ? WONT : DONT, option));
      } else if (option === COM_PORT && verb === DONT) endNegotiation(PLAIN_TELNET);
      else if (option === COM_PORT && verb === DO && !hasSentSettings) {
        hasSentSettings = true;
        negotiation.error = 'the server did not confirm the serial settings. Check its log';
        connection.write(Buffer.concat(settings.map((setting) => subnegotiation([COM_PORT, ...setting]))));
      }
    },
    onSubnegotiation([option, command, ...value]) {
      if (option !== COM_PORT || command !== SET_BAUD_RATE + REPLY_OFFSET) return;
      endNegotiation(
        baudRate.equals(Buffer.from(value))
          ? undefined
          : `the server cannot set ${serial.baudRate} baud. Choose another baud_rate`,
      );
    },
  });
  const connection = await openSocket(address, read, (cause, isHangUp) => {
    if (banner) endNegotiation(explainRejectedConnection(cause, banner));
    else listener.onLost(`${cause}. ${SERVER_FIX}`, isHangUp);
  });
  const requests = [BINARY, SUPPRESS_GO_AHEAD].map((option) => optionCommand(DO, option));
  connection.write(
    Buffer.concat([...OFFERED_OPTIONS.map((option) => optionCommand(WILL, option)), ...requests]),
  );

  await waitAtMost(NEGOTIATION_MS, negotiated.promise);
  if (negotiation.error !== undefined) {
    await connection.close();
    throw new Error(negotiation.error);
  }
  banner = undefined;
  return {
    ...connection,
    write: (bytes) => {
      connection.write(escapeData(bytes));
    },
  };
}
