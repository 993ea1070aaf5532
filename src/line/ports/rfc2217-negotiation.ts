import type { SerialSettings } from '../../profile/profile.js';
import { DO, DONT, optionCommand, subnegotiation, TELNET_FIX, WILL, WONT } from './telnet.js';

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
const FLOW_CONTROLS: Readonly<Record<number, string>> = { 2: 'XON/XOFF', 3: 'hardware' };
const PARITIES = { none: 1, odd: 2, even: 3 } as const;
const PARITY_NAMES: Readonly<Record<number, string>> = {
  1: 'no',
  2: 'odd',
  3: 'even',
  4: 'mark',
  5: 'space',
};
const ONE_AND_A_HALF_STOP_BITS = 3;
/** The server's reply to a command has that command's number plus this. */
const REPLY_OFFSET = 100;

const NOT_RFC_2217 = 'the server does not speak RFC 2217. Turn that on in its settings, or use tcp://';
const PLAIN_TELNET = `the server speaks Telnet without RFC 2217. In its settings, ${TELNET_FIX}`;
const NOT_CONFIRMED = 'the server did not confirm the serial settings. Check its log';
const NOT_BINARY =
  "the server refused Telnet's BINARY option, so it may change bytes on the way. If commands fail, turn on its binary mode, or make it a raw TCP port for tcp://";
const SETTING_FIX = 'Let it take this setting from its clients, or use an adapter that supports it';

interface Setting {
  readonly command: number;
  readonly value: number;
  readonly describe: (value: number) => string;
}

/** Asks a serial server for our options and serial settings, and checks its answers. It has no I/O or timers. */
export class Negotiation {
  readonly #write: (bytes: Buffer) => void;
  readonly #baudRate: number;
  /** The format of a character. The baud rate and the flow control have rules of their own. */
  readonly #format: readonly Setting[];
  /** The value that the server gave for each command. */
  readonly #answers = new Map<number, number>();
  readonly #refusalsSent = new Set<string>();
  #speaksTelnet = false;
  #comPort: 'asked' | 'accepted' | 'refused' = 'asked';
  #isBinaryRefused = false;

  constructor({ baudRate, dataBits, parity, stopBits }: SerialSettings, write: (bytes: Buffer) => void) {
    this.#write = write;
    this.#baudRate = baudRate;
    this.#format = [
      { command: SET_DATA_SIZE, value: dataBits, describe: (bits) => `${bits} data bits` },
      { command: SET_PARITY, value: PARITIES[parity], describe: describeParity },
      { command: SET_STOP_SIZE, value: stopBits, describe: describeStopBits },
    ];
  }

  /** The baud rate is sent last, so its answer usually comes last. Some servers answer nothing else. */
  get hasVerdict(): boolean {
    return this.#comPort === 'refused' || this.#answers.has(SET_BAUD_RATE);
  }

  /** No further answer is expected. */
  get isComplete(): boolean {
    const isFormatAnswered = this.#format.every(({ command }) => this.#answers.has(command));
    return this.hasVerdict && (isFormatAnswered || this.error !== undefined);
  }

  /** Why the port cannot be used, going by the answers so far. */
  get error(): string | undefined {
    if (this.#comPort === 'refused') return PLAIN_TELNET;
    const baudRate = this.#answers.get(SET_BAUD_RATE);
    if (baudRate !== undefined && baudRate !== this.#baudRate)
      return `the server cannot set ${this.#baudRate} baud. Choose another baud_rate`;
    for (const { command, value, describe } of this.#format) {
      const answer = this.#answers.get(command) ?? value;
      // Zero is no setting. It asks for the present one.
      if (answer !== value && answer !== 0)
        return `the server refused ${describe(value)}, and uses ${describe(answer)}. ${SETTING_FIX}`;
    }
    if (baudRate !== undefined) return undefined;
    if (this.#comPort === 'accepted') return NOT_CONFIRMED;
    return this.#speaksTelnet ? PLAIN_TELNET : NOT_RFC_2217;
  }

  /** Many devices work all the same, and some servers give a wrong answer about flow control. */
  get warning(): string | undefined {
    const flowControl = FLOW_CONTROLS[this.#answers.get(SET_CONTROL) ?? NO_FLOW_CONTROL];
    const warnings = [
      this.#isBinaryRefused && NOT_BINARY,
      flowControl &&
        `the server keeps ${flowControl} flow control on. If commands fail, turn that off in its settings`,
    ];
    return warnings.filter(Boolean).join('; ') || undefined;
  }

  start(): void {
    const offers = OFFERED_OPTIONS.map((option) => optionCommand(WILL, option));
    const requests = [BINARY, SUPPRESS_GO_AHEAD].map((option) => optionCommand(DO, option));
    this.#write(Buffer.concat([...offers, ...requests]));
  }

  onOption(verb: number, option: number): void {
    const isRequest = verb === DO || verb === WILL;
    this.#speaksTelnet = true;
    if (isRequest && !OFFERED_OPTIONS.includes(option)) this.#refuse(verb === DO ? WONT : DONT, option);
    else if (option === BINARY && !isRequest) this.#isBinaryRefused = true;
    else if (option === COM_PORT && verb === DONT) this.#comPort = 'refused';
    else if (option === COM_PORT && verb === DO && this.#comPort === 'asked') {
      this.#comPort = 'accepted';
      this.#sendSettings();
    }
  }

  onSubnegotiation([option, reply = 0, ...bytes]: readonly number[]): void {
    const command = reply - REPLY_OFFSET;
    if (option !== COM_PORT || command < SET_BAUD_RATE || command > SET_CONTROL) return;
    const value = command === SET_BAUD_RATE ? bytes.reduce((sum, byte) => sum * 256 + byte, 0) : bytes[0];
    if (value !== undefined) this.#answers.set(command, value);
  }

  /** Only once, or a server that asks again after each refusal would keep both sides busy for ever. */
  #refuse(verb: number, option: number): void {
    const key = `${verb} ${option}`;
    if (!this.#refusalsSent.has(key)) this.#write(optionCommand(verb, option));
    this.#refusalsSent.add(key);
  }

  #sendSettings(): void {
    const baudRate = Buffer.alloc(4);
    baudRate.writeUInt32BE(this.#baudRate);
    const settings = [
      ...this.#format.map(({ command, value }) => [command, value]),
      [SET_CONTROL, NO_FLOW_CONTROL],
      [SET_BAUD_RATE, ...baudRate],
    ];
    this.#write(Buffer.concat(settings.map((setting) => subnegotiation([COM_PORT, ...setting]))));
  }
}

function describeParity(value: number): string {
  return `${PARITY_NAMES[value] ?? 'an unknown'} parity`;
}

function describeStopBits(value: number): string {
  if (value === 1) return '1 stop bit';
  return `${value === ONE_AND_A_HALF_STOP_BITS ? 1.5 : value} stop bits`;
}
