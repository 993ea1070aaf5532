import { sum8, toHex } from '../common/bytes.js';
import { checkedFrame, codeBytes, refusal, scan, type Driver, type Refusal } from './driver.js';

const SET = 0x8c;
const READ = 0x83;
const ANSWER = 0x70;

const REFUSALS: Readonly<Record<number, Refusal>> = {
  1: refusal('unsupported', 'the value is above its limit'),
  2: refusal('unsupported', 'the value is below its limit'),
  3: refusal('unfit', 'it cancelled the command, which does not fit its present state'),
  4: refusal('garbled', 'it could not parse the packet'),
};

/** Sony's Bravia frames. A code is the function byte and then the data; for a read, the function alone. */
export const sony: Driver = {
  radix: 16,

  encode({ code, isRead }) {
    const [fn = 0, ...data] = isRead
      ? codeBytes(code, 1, 1, 'one function byte, in hex, such as 05')
      : parseCommand(code);
    const frame = isRead ? [READ, 0x00, fn, 0xff, 0xff] : [SET, 0x00, fn, data.length + 1, ...data];
    return Buffer.from([...frame, sum8(frame)]);
  },

  decode(received, { code, isRead }, earlier) {
    return scan(received, (rest) => {
      const [start, status, length = 0] = rest;
      if (start !== ANSWER || status === undefined) return undefined;
      // The third byte is the sum of a short answer, or the length of a long one.
      const short = checkedFrame(rest, 2, 0);
      const frame = short ?? (length > 0 ? checkedFrame(rest, 2 + length, 0) : undefined);
      if (!frame) return undefined;
      if (status !== 0) return REFUSALS[status];
      const data = frame.subarray(3);
      if (isRead) return data.length > 0 ? { kind: 'done', data: toHex(data) } : undefined;
      // Some sets confirm with a value. It may differ from the command's, as after a step, but an answer
      // names no function, so the last one over again is then a duplicate.
      const differs = data.length > 0 && !data.equals(parseCommand(code).subarray(1));
      return differs && earlier.includes(frame) ? undefined : { kind: 'done' };
    });
  },
};

function parseCommand(code: string): Buffer {
  return codeBytes(code, 2, 32, 'a function byte and its data, in hex, such as 02 04 01');
}
