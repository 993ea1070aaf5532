import { buildFrame } from '../../drivers/binary/build.js';
import { bytesOfCode, textOfBytes, type BinaryProtocol } from '../../drivers/binary/driver.js';
import { match, UNFINISHED, type Match } from '../../drivers/binary/match.js';
import { slicesOf, type Template } from '../../drivers/binary/template.js';
import type { RefusalCause } from '../../drivers/driver.js';
import { dataBytes, ignored, type ReceivedRequest, type DeviceProtocol, type Response } from '../protocol.js';

const NOT_NOW: readonly RefusalCause[] = ['busy', 'busy_or_unsupported', 'unfit', 'failed'];

/** The refusals that can say each verdict, the fittest first. A protocol that has none of them stays silent. */
const CAUSES: Readonly<Record<Exclude<Response['kind'], 'done'>, readonly RefusalCause[]>> = {
  garbled: ['garbled', 'failed'],
  unknown: ['unsupported', 'busy_or_unsupported', 'unfit', 'failed'],
  busy: NOT_NOW,
  standby: NOT_NOW,
};

/** Plays the device that a profile's templates describe. */
export function binaryProtocol(protocol: BinaryProtocol): DeviceProtocol {
  function answer(response: Response, code: Buffer, setId: number): Buffer | undefined {
    const forms =
      response.kind === 'done'
        ? protocol[response.data === undefined ? 'done' : 'value']
        : CAUSES[response.kind].flatMap((cause) =>
            protocol.refusals.filter((each) => each.cause === cause).map(({ template }) => template),
          );
    return forms
      .map((form) => buildFrame(form, { code, setId, value: (size) => valueFor(response, form, code, size) }))
      .find(Boolean);
  }

  function valueFor(response: Response, form: Template, code: Buffer, size: number | undefined): Buffer {
    const { data, isLeftAligned = false } = response.kind === 'done' ? response : {};
    const told = protocol.isText ? bytesOfCode(protocol, data ?? '') : Buffer.from(dataBytes(data));
    const bytes = data === undefined || !told ? settingIn(code, form) : told;
    if (size === undefined) return bytes;
    const filler = Buffer.alloc(size, protocol.isText ? '0' : 0);
    return isLeftAligned
      ? Buffer.concat([bytes, filler]).subarray(0, size)
      : Buffer.concat([filler, bytes]).subarray(-size);
  }

  /** A command is confirmed with its number, or with what of its code the frame does not echo. */
  function settingIn(code: Buffer, form: Template): Buffer {
    const number = protocol.radix === 10 ? /\d+/.exec(code.toString('latin1'))?.[0] : undefined;
    const echoed = Math.max(0, ...slicesOf(form).map(({ to }) => to ?? 0));
    return number === undefined ? code.subarray(Math.min(echoed, code.length - 1)) : Buffer.from(number);
  }

  function frameOf(found: Match, isIntact: boolean, ownId: number): ReceivedRequest {
    const { code, setId = ownId } = readRequest(found);
    return {
      length: found.frame.length,
      code: isIntact ? textOfBytes(protocol, code) : undefined,
      setId,
      answer: (response) =>
        setId === protocol.setIds?.broadcast ||
        (!isIntact && !protocol.refusals.some(({ cause }) => cause === 'garbled'))
          ? undefined
          : answer(response, code, setId),
    };
  }

  return {
    replyToIncomplete: Buffer.alloc(0),
    parseRequest(received, ownId) {
      for (const anyChecksum of [false, true]) {
        const tried = [protocol.query, protocol.request].map((form) =>
          match(form, received, { anyChecksum }),
        );
        const found = tried.find((each) => typeof each === 'object');
        if (found) return frameOf(found, !anyChecksum, ownId);
        if (tried.includes(UNFINISHED)) return undefined;
      }
      return ignored(1);
    },
  };
}

function readRequest({ partBytes: taken }: Match): { code: Buffer; setId: number | undefined } {
  const code: number[] = [];
  let setId: number | undefined;
  for (const [part, bytes] of taken) {
    if (part.kind === 'id') setId = (bytes.readUInt8() - part.add) & 0xff;
    if (part.kind === 'command')
      for (const [at, byte] of bytes.entries()) code[part.from + at] = byte - part.add;
  }
  return { code: Buffer.from(code), setId };
}
