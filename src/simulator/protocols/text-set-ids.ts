import { oncePerSetId } from '../../drivers/per-request.js';
import type { SetIds } from '../../drivers/driver.js';
import type { TextProtocol } from '../../drivers/text.js';
import { withSetId } from '../../drivers/text/set-id.js';
import { hasSetId } from '../../profile/set-ids.js';
import type { DeviceProtocol } from '../protocol.js';
import { textProtocol } from './text.js';

const MAX_ID_WIDTH = 3;

/** A text protocol with Set IDs. A request is for the id with which it reads as one of the profile's codes. */
export function textProtocolWithSetIds(protocol: TextProtocol, ids: SetIds): DeviceProtocol {
  const protocolFor = oncePerSetId((setId) => textProtocol(withSetId(protocol, setId), setId));
  const allIds = Array.from({ length: 256 }, (_, id) => id).filter(
    (id) => hasSetId(ids, id) || id === ids.broadcast,
  );

  return {
    endsAtPause: protocolFor(ids.min).endsAtPause,
    announce: (state, ownId) => protocolFor(ownId).announce?.(state, ownId),
    encodeStatus: (status, ownId) => protocolFor(ownId).encodeStatus?.(status, ownId),

    parseRequest(received, ownId, isKnownCode = () => false) {
      for (const setId of [ownId, ...allIds]) {
        const profileCodeOf = (code: string): string | undefined => withIdSlot(code, setId).find(isKnownCode);
        const request = protocolFor(setId).parseRequest(
          received,
          setId,
          (code) => profileCodeOf(code) !== undefined,
        );
        if (!request) return undefined;
        const code = request.code === undefined ? undefined : profileCodeOf(request.code);
        if (code === undefined) continue;
        return { ...request, code, setId, ...(setId === ids.broadcast && { answer: () => undefined }) };
      }
      return protocolFor(ownId).parseRequest(received, ownId);
    },
  };
}

/** Each way in which a profile could have written this code. */
function withIdSlot(code: string, setId: number): string[] {
  const codes = [code];
  for (let width = 0; width <= MAX_ID_WIDTH; width++) {
    const digits = String(setId).padStart(width, '0');
    const slot = width === 0 ? '<id>' : `<id:${width}>`;
    for (let at = code.indexOf(digits); at >= 0; at = code.indexOf(digits, at + 1))
      codes.push(code.slice(0, at) + slot + code.slice(at + digits.length));
    codes.push(code.replaceAll(digits, slot));
  }
  return [...new Set(codes)];
}
