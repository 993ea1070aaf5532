import { COMMAND_SLOT, commandName, DEFAULT_ENDS, type TextProtocol } from '../../drivers/text.js';
import type { DeviceProtocol, Response } from '../protocol.js';

/** Plays the device that a profile's `protocol` section describes. */
export function textProtocol(protocol: TextProtocol): DeviceProtocol {
  const [before = '', width, after = ''] = protocol.request.split(COMMAND_SLOT);
  const ends = protocol.end ?? DEFAULT_ENDS;

  function line(text: string): string {
    // The first end is the whole one, and the last the shortest, which is all that an empty reply has.
    return `${protocol.start?.[0] ?? ''}${text}${(text === '' ? ends.at(-1) : ends[0]) ?? ''}`;
  }

  function templateFor(response: Response): string | undefined {
    const [refused] = Object.keys(protocol.refused ?? {});
    const [busy] = Object.keys(protocol.busy ?? {});
    if (response.kind === 'done') return response.data === undefined ? protocol.done : protocol.value?.at(-1);
    return response.kind === 'busy' || response.kind === 'standby' ? (busy ?? refused) : (refused ?? busy);
  }

  return {
    parseRequest(received) {
      const text = received.toString('latin1');
      const end = after === '' ? text.length : text.indexOf(after, before.length);
      if (end < 0) return undefined;
      // A control character cannot be part of a code, so only there does the last one begin the request.
      const start = /^[ -~]*$/.test(before)
        ? text.slice(0, end).indexOf(before)
        : text.lastIndexOf(before, end - 1);
      const written = start < 0 ? undefined : text.slice(start + before.length, end);
      const code = width === undefined ? written : written?.trimEnd();
      const length = end + after.length;
      return {
        length,
        code,
        answer(response) {
          const template = templateFor(response);
          if (template === undefined) return undefined;
          const reply = fill(template, code ?? '', response.kind === 'done' ? response.data : undefined);
          // A set that echoes answers in capitals, or the two could not be told apart.
          const isEchoed = protocol.echo === true;
          const said = isEchoed && response.kind === 'done' ? reply.toUpperCase() : reply;
          const isValue = response.kind === 'done' && response.data !== undefined;
          const ack =
            isValue && protocol.acknowledges_reads
              ? line(fill(protocol.done ?? '', code ?? '', undefined))
              : '';
          return Buffer.from(`${isEchoed ? text.slice(0, length) : ''}${ack}${line(said)}`, 'latin1');
        },
      };
    },

    announce(state) {
      const notice = Object.entries(protocol.notices ?? {}).find(([, announced]) => announced === state);
      return notice && Buffer.from(line(fill(notice[0], '', undefined)), 'latin1');
    },
  };
}

function fill(template: string, code: string, data: string | undefined): string {
  const slots = new Map([
    ['<name>', commandName(code)],
    ['<command>', code],
    ['<value>', data ?? ''],
  ]);
  const [head = '', ...tail] = template
    .replace(/<(name|command|value)>/g, (slot) => slots.get(slot) ?? '')
    .split('<any>');
  // Where a reply begins like its command, the open part is the rest of the command.
  const open = tail.length > 0 && code.startsWith(head) ? code.slice(head.length) : '';
  return head + open + tail.join('');
}
