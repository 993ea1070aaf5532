import { hexByte } from '../common/bytes.js';
import { InvalidCodeError, refusal, type Driver, type Refusal } from './driver.js';

// Splitting at the final `x` would not work, because `x` also begins the reply to `dx` and the echo of `xb`.
// For the same reason, an `x` that begins a reply does not end a cut-off one.
const REPLY = /([a-z]) ([0-9a-f]{1,2}) (OK|NG)([0-9a-f]{0,12})x(?! [0-9a-f]{1,2} (?:OK|NG))/gi;

/** A last reply that lacks only its `x`. */
const REPLY_WITHOUT_END = /(?:OK|NG)(?:[0-9a-f]{2})+$/i;

const NG_CODES: Readonly<Record<number, Refusal>> = {
  1: refusal('unsupported', 'illegal code, the command is not supported'),
  2: refusal('unfit', 'the function is not supported, or does not work at present'),
  3: refusal('busy', 'wait and try again later'),
};

/** LG's ASCII commands. A code is the two letters and the hex data, such as `ka 01`. Four digits go as two bytes. */
export const lg: Driver = {
  radix: 16,
  setIds: { min: 1, max: 99, broadcast: 0 },

  encode({ code, setId }) {
    const { letters, data } = parseCode(code);
    return Buffer.from(`${letters} ${hexByte(setId)} ${data}\r`, 'latin1');
  },

  decode(received, { code, setId, isQuery }, previousReply, { isQuiet = false } = {}) {
    const sent = parseCode(code);
    const text = received.toString('latin1').replaceAll('\0', '').trimEnd();
    const missingEnd = isQuiet && REPLY_WITHOUT_END.test(text) ? 'x' : '';
    const replies = (text + missingEnd).matchAll(REPLY);
    for (const [replyText, letter, id = '', status = '', data = ''] of replies) {
      if (letter?.toLowerCase() !== sent.letters[1] || parseInt(id, 16) !== setId) continue;
      if (status.toUpperCase() === 'NG') {
        // Newer TVs answer NG00 to everything that they cannot do.
        const reason = `NG${data}, so it may lack the function, or not allow it at present`;
        return NG_CODES[parseInt(data, 16)] ?? refusal('unfit', reason);
      }
      // A TV may confirm other data than it was sent. Such a reply is a duplicate only if it also came in the
      // previous exchange.
      const hasOtherData = !isQuery && parseInt(data, 16) !== parseInt(sent.data.replaceAll(' ', ''), 16);
      const isDuplicate = hasOtherData && previousReply.includes(replyText, 0, 'latin1');
      if (isDuplicate) continue;
      return data === '' ? { kind: 'done' } : { kind: 'done', data: data.toUpperCase().padStart(2, '0') };
    }
    return undefined;
  },
};

function parseCode(code: string): { letters: string; data: string } {
  const [, letters, data] =
    /^([a-z]{2}) ((?:[0-9a-f]{1,2}|[0-9a-f]{4})(?: [0-9a-f]{2}| [0-9a-f]{4})*)$/i.exec(code) ?? [];
  if (letters === undefined || data === undefined)
    throw new InvalidCodeError('two letters and hex data, such as ka 01');
  return { letters: letters.toLowerCase(), data: data.toUpperCase().replace(/\w\w(?=\w)/g, '$& ') };
}
