import { sum8, toHex } from '../common/bytes.js';
import { checkedFrame, codeBytes, refusal, scan, type Driver, type Refusal } from './driver.js';

/** Added to the request's first byte. */
const SUCCESS = 0x20;
const FAILURE = 0xa0;
const HEADER_LENGTH = 5;

/** The two requests for an adjustment, such as the volume. Their data begins with its status. */
const ADJUSTMENT_READS = ['03 04', '03 05'];
const NO_SUCH_ADJUSTMENT = 0xff;

const ERRORS: Readonly<Record<string, Refusal>> = {
  '00 00': refusal('unsupported', 'the command is not known'),
  '00 01': refusal('unsupported', 'this model does not have the command'),
  '01 00': refusal('unsupported', 'the value is not valid'),
  '01 01': refusal('unsupported', 'it has no such input'),
  '01 02': refusal('unsupported', 'it has no such language'),
  '02 00': refusal('unsupported', 'it could not reserve memory'),
  '02 02': refusal('unfit', 'its memory is in use'),
  '02 03': refusal('unfit', 'the value cannot be set at present'),
  '02 04': refusal('unfit', 'its forced on-screen mute is on'),
  '02 07': refusal('unfit', 'there is no signal'),
  '02 08': refusal('unsupported', 'it is showing a test pattern or files from a card'),
  '02 0A': refusal('unsupported', 'a memory operation failed'),
  '02 0D': refusal('unfit', 'the power is off, or turning it off is inhibited'),
  '02 0E': refusal('failed', 'the command failed'),
  '02 0F': refusal('unsupported', 'there is no authority for the operation'),
  '03 00': refusal('unsupported', 'the number of the adjustment is wrong'),
  '03 01': refusal('unsupported', 'the adjustment is not available'),
  '03 02': refusal('unsupported', 'the adjustment failed'),
};

/** NEC's projector frames. A code is the two command bytes and then the data, such as `02 03 01 A1`. */
export const nec: Driver = {
  radix: 16,

  encode({ code }) {
    const bytes = parse(code);
    const frame = [...bytes.subarray(0, 2), 0x00, 0x00, bytes.length - 2, ...bytes.subarray(2)];
    return Buffer.from([...frame, sum8(frame)]);
  },

  decode(received, { code, isRead }) {
    const [type = 0, command = 0] = parse(code);
    return scan(received, (rest) => {
      const failed = rest[0] === type + FAILURE;
      if ((!failed && rest[0] !== type + SUCCESS) || rest[1] !== command) return undefined;
      const data = checkedFrame(rest, HEADER_LENGTH + (rest[4] ?? 0), 0)?.subarray(HEADER_LENGTH);
      if (!data) return undefined;
      if (failed) return ERRORS[toHex(data)] ?? refusal('unsupported', `error ${toHex(data)}`);
      if (data[0] === NO_SUCH_ADJUSTMENT && ADJUSTMENT_READS.includes(toHex(Buffer.of(type, command))))
        return refusal('unsupported', 'this model does not have the adjustment');
      if (isRead) return { kind: 'done', data: toHex(data) };
      // A success frame can still carry a result that says otherwise.
      return data.every((byte) => byte === 0)
        ? { kind: 'done' }
        : refusal('failed', 'the command did not take effect');
    });
  },
};

function parse(code: string): Buffer {
  return codeBytes(code, 2, 32, 'two command bytes and any data, in hex, such as 02 03 01 A1');
}
