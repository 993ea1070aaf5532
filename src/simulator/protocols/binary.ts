import { buildFrame } from '../../drivers/binary/build.js';
import { bytesOfCode, textOfBytes, type BinaryProtocol } from '../../drivers/binary/driver.js';
import { match, UNFINISHED, type Match } from '../../drivers/binary/match.js';
import { MAX_CODE_BYTES, slicesOf, type Bracket, type Template } from '../../drivers/binary/template.js';
import type { RefusalCause } from '../../drivers/driver.js';
import {
  dataBytes,
  ignored,
  type DeviceProtocol,
  type ReceivedRequest,
  type FirmwareResponse,
  type Status,
} from '../protocol.js';

const BUSY_CAUSES: readonly RefusalCause[] = ['busy', 'busy_or_unsupported', 'unfit', 'failed'];

/** The refusals that can express each response, the best first. With none, the device is silent. */
const CAUSES: Readonly<Record<Exclude<FirmwareResponse['kind'], 'done'>, readonly RefusalCause[]>> = {
  garbled: ['garbled', 'failed'],
  unknown: ['unsupported', 'busy_or_unsupported', 'unfit', 'failed'],
  busy: BUSY_CAUSES,
  standby: BUSY_CAUSES,
};

/** Simulates the device that a profile's templates describe. */
export function binaryProtocol(protocol: BinaryProtocol): DeviceProtocol {
  function encodeStatus({ template: text, ...reading }: Status, setId: number): Buffer | undefined {
    const template = protocol.replies.get(text);
    const code = Buffer.alloc(0);
    return (
      template &&
      buildFrame(template, {
        code,
        setId,
        value: (size) => valueFor({ kind: 'done', ...reading }, template, code, size),
      })
    );
  }

  function buildReply(response: FirmwareResponse, code: Buffer, setId: number): Buffer | undefined {
    if (response.kind === 'done' && response.statuses)
      return Buffer.concat(response.statuses.flatMap((status) => encodeStatus(status, setId) ?? []));
    const ownDone = response.kind === 'done' ? protocol.ownDone.get(response.done ?? '') : undefined;
    const done = ownDone ? [ownDone] : protocol.done;
    const templates =
      response.kind === 'done'
        ? response.data === undefined
          ? done
          : protocol.value
        : CAUSES[response.kind].flatMap((cause) =>
            protocol.refusals.filter((each) => each.cause === cause).map(({ template }) => template),
          );
    return templates
      .map((template) =>
        buildFrame(template, { code, setId, value: (size) => valueFor(response, template, code, size) }),
      )
      .find(Boolean);
  }

  function valueFor(
    response: FirmwareResponse,
    template: Template,
    code: Buffer,
    size: number | undefined,
  ): Buffer {
    const { data, isLeftAligned = false } = response.kind === 'done' ? response : {};
    const reading = protocol.isText ? bytesOfCode(protocol, data ?? '') : Buffer.from(dataBytes(data));
    const bytes = data === undefined || !reading ? confirmedValue(code, template) : reading;
    if (size === undefined) return bytes;
    const padding = Buffer.alloc(size, protocol.isText ? '0' : 0);
    return isLeftAligned
      ? Buffer.concat([bytes, padding]).subarray(0, size)
      : Buffer.concat([padding, bytes]).subarray(-size);
  }

  /** The value that confirms a command: its number, or the part of its code that the frame does not echo. */
  function confirmedValue(code: Buffer, template: Template): Buffer {
    const number = protocol.radix === 10 ? /\d+/.exec(code.toString('latin1'))?.[0] : undefined;
    const echoedLength = Math.max(0, ...slicesOf(template).map(({ to }) => to ?? 0));
    return number === undefined
      ? code.subarray(Math.min(echoedLength, code.length - 1))
      : Buffer.from(number);
  }

  function requestFrom(found: Match, isIntact: boolean, ownId: number): ReceivedRequest {
    const { code, setId = ownId } = codeAndSetIdOf(found);
    return {
      length: found.frame.length,
      code: isIntact ? textOfBytes(protocol, code) : undefined,
      setId,
      answer(response) {
        const isBroadcast = setId === protocol.setIds?.broadcast;
        const canRefuseDamage = protocol.refusals.some(({ cause }) => cause === 'garbled');
        if (isBroadcast || (!isIntact && !canRefuseDamage)) return undefined;
        return buildReply(response, code, setId);
      },
    };
  }

  const unsized = [...new Set([protocol.query, protocol.request])].filter(hasUnsizedCode);

  /** Each way to read a request whose code has no given size, from the longest code to the shortest. */
  function* possibleRequests(received: Buffer, ownId: number): Generator<ReceivedRequest> {
    for (let size = Math.min(received.length, MAX_CODE_BYTES); size > 0; size--) {
      for (const template of unsized) {
        const sized = withCodeSize(template, size);
        const found = sized && match(sized, received, {});
        if (typeof found === 'object') yield requestFrom(found, true, ownId);
      }
    }
  }

  const endsAtPause = unsized.some((template) => !hasEndMark(template));
  return {
    replyToIncomplete: Buffer.alloc(0),
    endsAtPause,
    encodeStatus,
    parseRequest(received, ownId, isKnownCode) {
      // A code may hold the byte that ends a frame, or nothing may end it. A real device knows its codes too.
      const possible = [...possibleRequests(received, ownId)];
      const known = possible.find(({ code }) => code !== undefined && isKnownCode?.(code));
      const request = known ?? (endsAtPause ? possible[0] : undefined);
      if (request) return request;

      for (const anyChecksum of [false, true]) {
        const results = [protocol.query, protocol.request].map((template) =>
          match(template, received, { anyChecksum }),
        );
        const found = results.find((each) => typeof each === 'object');
        if (found) return requestFrom(found, !anyChecksum, ownId);
        if (results.includes(UNFINISHED)) return undefined;
      }
      return ignored(1);
    },
  };
}

/** True if the code has no fixed size, and no length field counts it. */
function hasUnsizedCode(template: Template): boolean {
  const indexOf = (mark: Bracket): number =>
    template.findIndex((part) => part.kind === 'mark' && part.mark === mark);
  const isCounted = (index: number): boolean => indexOf('{') < index && index < indexOf('}');
  return template.some(
    (part, index) => part.kind === 'command' && part.to === undefined && !isCounted(index),
  );
}

/** True if a fixed byte follows the code. */
function hasEndMark(template: Template): boolean {
  return template.findLast(({ kind }) => kind === 'byte' || kind === 'command')?.kind === 'byte';
}

/** The template for codes of `size` bytes. Undefined if it takes no code that is so short. */
function withCodeSize(template: Template, size: number): Template | undefined {
  if (slicesOf(template).some(({ from, to }) => (to ?? from) > size)) return undefined;
  return template.map((part) => (part.kind === 'command' ? { ...part, to: part.to ?? size } : part));
}

function codeAndSetIdOf({ partBytes }: Match): { code: Buffer; setId: number | undefined } {
  const code: number[] = [];
  let setId: number | undefined;
  for (const [part, bytes] of partBytes) {
    if (part.kind === 'id') setId = (bytes.readUInt8() - part.add) & 0xff;
    if (part.kind === 'command')
      for (const [at, byte] of bytes.entries()) code[part.from + at] = byte - part.add;
  }
  return { code: Buffer.from(code), setId };
}
