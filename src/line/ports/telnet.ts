export const IAC = 0xff;
const SUBNEGOTIATION_BEGIN = 0xfa;
const SUBNEGOTIATION_END = 0xf0;
export const WILL = 0xfb;
export const WONT = 0xfc;
export const DO = 0xfd;
export const DONT = 0xfe;

/** Neither tcp:// nor rfc2217:// works with plain Telnet, so the server's settings have to change. */
export const TELNET_FIX =
  'make it a raw TCP port for tcp:// (in ser2net, accepter: tcp,PORT), or turn RFC 2217 on for rfc2217:// (accepter: telnet(rfc2217),tcp,PORT)';

/** Ours are six bytes long, and a server's signature is a line of text. A longer one has lost its end. */
export const MAX_SUBNEGOTIATION_BYTES = 256;

export interface TelnetListener {
  readonly onData: (chunk: Buffer) => void;
  readonly onOption: (verb: number, option: number) => void;
  readonly onSubnegotiation: (bytes: readonly number[]) => void;
}

export function escapeData(bytes: Iterable<number>): Buffer {
  return Buffer.from([...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : [byte])));
}

export function optionCommand(verb: number, option: number): Buffer {
  return Buffer.from([IAC, verb, option]);
}

export function subnegotiation(bytes: readonly number[]): Buffer {
  return Buffer.from([IAC, SUBNEGOTIATION_BEGIN, ...escapeData(bytes), IAC, SUBNEGOTIATION_END]);
}

/** Returns a function that separates data from Telnet commands, even if a command spans two chunks. */
export function telnetReader(listener: TelnetListener): (chunk: Buffer) => void {
  let isAfterIac = false;
  let verb: number | undefined;
  let subnegotiationBytes: number[] | undefined;

  /** Any command ends a subnegotiation, so that one with no end cannot swallow the device's replies. */
  function readCommand(command: number): void {
    const ended = subnegotiationBytes;
    subnegotiationBytes = command === SUBNEGOTIATION_BEGIN ? [] : undefined;
    if (command >= WILL) verb = command;
    if (command === SUBNEGOTIATION_END && ended) listener.onSubnegotiation(ended);
  }

  return (chunk) => {
    const data: number[] = [];
    for (const byte of chunk) {
      if (verb !== undefined) {
        listener.onOption(verb, byte);
        verb = undefined;
      } else if (byte === IAC && !isAfterIac) {
        isAfterIac = true;
        continue;
      } else if (byte !== IAC && isAfterIac) readCommand(byte);
      else if (!subnegotiationBytes) data.push(byte);
      else if (subnegotiationBytes.length < MAX_SUBNEGOTIATION_BYTES) subnegotiationBytes.push(byte);
      else subnegotiationBytes = undefined;
      isAfterIac = false;
    }
    if (data.length > 0) listener.onData(Buffer.from(data));
  };
}
