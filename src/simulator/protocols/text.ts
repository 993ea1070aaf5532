import { COMMAND_SLOT, commandName, DEFAULT_ENDS, type TextProtocol } from '../../drivers/text.js';
import { fillSetId } from '../../drivers/text/set-id.js';
import { fillCommandParts } from '../../drivers/text/templates.js';
import type { DeviceProtocol, FirmwareResponse, Status } from '../protocol.js';

/** `HEAD<any>FIELD<any>TAIL`: one field of a line that has several. */
const FIELD = /^(.*?)<any>(.*<value>.*)<any>(.*)$/;

/** Simulates the device that a profile's `protocol` section describes, with `setId` already in its templates. */
export function textProtocol(protocol: TextProtocol, setId = 1): DeviceProtocol {
  const [prefix = '', width, suffix = ''] = protocol.request.split(COMMAND_SLOT);
  const ends = protocol.end ?? DEFAULT_ENDS;

  function asLine(text: string): string {
    // Profiles list the full line ending first and the shortest last. An empty reply, such as Epson's `:`,
    // has only the shortest.
    return `${protocol.start?.[0] ?? ''}${text}${(text === '' ? ends.at(-1) : ends[0]) ?? ''}`;
  }

  // A confirmation of nothing but a line end is a prompt. Behind an echo, it also comes before a status.
  const prompt = protocol.echo === true && protocol.done === '' ? asLine('') : '';

  /** A device that has both forms puts words in quotes, and leaves numbers bare. */
  function valueTemplate(data: string): string | undefined {
    const quoted = protocol.value?.find((template) => template.includes('"<value>"'));
    return (Number.isNaN(Number(data)) ? quoted : undefined) ?? protocol.value?.at(-1);
  }

  function templateFor(response: FirmwareResponse): string | undefined {
    const [refused] = Object.keys(protocol.refused ?? {});
    const [busy] = Object.keys(protocol.busy ?? {});
    if (response.kind === 'done')
      return response.data === undefined ? (response.done ?? protocol.done) : valueTemplate(response.data);
    return response.kind === 'busy' || response.kind === 'standby' ? (busy ?? refused) : (refused ?? busy);
  }

  function statusLines(statuses: readonly Status[]): string {
    const lines = new Map<string, { head: string; fields: string[]; tail: string }>();
    for (const [index, { template, data }] of statuses.entries()) {
      const [isField, head = '', field = template, tail = ''] = FIELD.exec(template) ?? [];
      const key = isField ? `${head}<any>${tail}` : String(index);
      const line = lines.get(key) ?? { head, fields: [], tail };
      line.fields.push(fill(field, '', data));
      lines.set(key, line);
    }
    const texts = [...lines.values()].map(({ head, fields, tail }) => head + fields.join(',') + tail);
    return texts.map((text) => asLine(fillSetId(text, protocol, setId))).join('');
  }

  /** Where the first request may end. */
  function possibleEnds(text: string): number[] {
    if (suffix === '') return [text.length];
    const offsets: number[] = [];
    for (let at = text.indexOf(suffix, prefix.length); at >= 0; at = text.indexOf(suffix, at + 1))
      offsets.push(at);
    return offsets;
  }

  function codeBefore(end: number, text: string): string | undefined {
    // A printable prefix may also occur inside a code, so take its first occurrence. One with a control
    // character, such as Panasonic's STX, cannot, so take the last.
    const start = /^[ -~]*$/.test(prefix)
      ? text.slice(0, end).indexOf(prefix)
      : text.lastIndexOf(prefix, end - 1);
    const paddedCode = start < 0 ? undefined : text.slice(start + prefix.length, end);
    return width === undefined ? paddedCode : paddedCode?.trimEnd();
  }

  return {
    endsAtPause: suffix === '',

    parseRequest(received, _ownId, isKnownCode) {
      const text = received.toString('latin1');
      const requestEnds = possibleEnds(text);
      // A code may hold the text that ends a request, as `SET 1;2` does with `;`.
      const end = requestEnds.find((at) => isKnownCode?.(codeBefore(at, text) ?? '')) ?? requestEnds[0];
      if (end === undefined) return undefined;
      const code = codeBefore(end, text);
      const length = end + suffix.length;
      return {
        length,
        code,
        answer(response) {
          const isEchoed = protocol.echo === true;
          const echo = isEchoed ? text.slice(0, length) : '';
          if (response.kind === 'done' && response.statuses)
            return Buffer.from(echo + prompt + statusLines(response.statuses), 'latin1');
          const template = templateFor(response);
          if (template === undefined) return undefined;
          const reply = fill(
            fillSetId(template, protocol, setId),
            code ?? '',
            response.kind === 'done' ? response.data : undefined,
          );
          // BenQ projectors echo a command and then answer in capitals, which is how the two differ.
          const replyText = isEchoed && response.kind === 'done' ? reply.toUpperCase() : reply;
          const isValue = response.kind === 'done' && response.data !== undefined;
          const ack =
            isValue && protocol.acknowledges_reads
              ? asLine(fill(protocol.done ?? '', code ?? '', undefined))
              : '';
          return Buffer.from(`${echo}${ack}${asLine(replyText)}`, 'latin1');
        },
      };
    },

    encodeStatus: (status) => Buffer.from(statusLines([status]), 'latin1'),

    announce(state) {
      const notice = Object.entries(protocol.notices ?? {}).find(([, announced]) => announced === state);
      return notice && Buffer.from(asLine(fill(notice[0], '', undefined)), 'latin1');
    },
  };
}

function fill(template: string, code: string, data: string | undefined): string {
  // A confirmation may repeat the command's value, which is usually its last word.
  const lastWord = code.split(' ').at(-1) ?? '';
  const slots = new Map([
    ['<name>', commandName(code)],
    ['<command>', code],
    ['<value>', data ?? lastWord],
  ]);
  const [head = '', ...tail] = fillCommandParts(template, code)
    .replace(/<(name|command|value)>/g, (slot) => slots.get(slot) ?? '')
    .split('<any>');
  if (tail.length === 0) return head;
  // If the reply begins like the command, `<any>` is filled with the rest of the command.
  if (code.startsWith(head)) return code + tail.join('');
  return head + (head.endsWith(' ') ? lastWord : '') + tail.join('');
}
