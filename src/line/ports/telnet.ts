export const IAC = 0xff;
const SUBNEGOTIATION_BEGIN = 0xfa;
const SUBNEGOTIATION_END = 0xf0;
export const [WILL, WONT, DO, DONT] = [0xfb, 0xfc, 0xfd, 0xfe] as const;

/** Plain Telnet serves neither of our schemes, so it is the server that has to change. */
export const TELNET_FIX =
  'make it a raw TCP port for tcp:// (in ser2net, accepter: tcp,PORT), or turn RFC 2217 on for rfc2217:// (accepter: telnet(rfc2217),tcp,PORT)';

/** Those that we read are six bytes long. */
const MAX_SUBNEGOTIATION_BYTES = 64;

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

/** Returns a reader that parts data from commands, wherever the stream is split. */
export function telnetReader(listener: TelnetListener): (chunk: Buffer) => void {
  let isAfterIac = false;
  let verb: number | undefined;
  let inside: number[] | undefined;

  return (chunk) => {
    const data: number[] = [];
    for (const byte of chunk) {
      if (verb !== undefined) {
        listener.onOption(verb, byte);
        verb = undefined;
      } else if (byte === IAC && !isAfterIac) {
        isAfterIac = true;
        continue;
      } else if (byte === IAC || !isAfterIac) {
        if (!inside) data.push(byte);
        else if (inside.length < MAX_SUBNEGOTIATION_BYTES) inside.push(byte);
      } else if (byte >= WILL) verb = byte;
      else if (byte === SUBNEGOTIATION_BEGIN) inside = [];
      else if (byte === SUBNEGOTIATION_END && inside) {
        listener.onSubnegotiation(inside);
        inside = undefined;
      }
      isAfterIac = false;
    }
    if (data.length > 0) listener.onData(Buffer.from(data));
  };
}
