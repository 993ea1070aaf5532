import { hexByte } from '../../common/bytes.js';
import { ignored, type DeviceProtocol } from '../protocol.js';

const NG_CODES = { garbled: '01', unknown: '01', standby: '02', busy: '03' } as const;

export const lg: DeviceProtocol = {
  parseRequest(received, ownId) {
    const length = received.indexOf(0x0d) + 1;
    if (length === 0) return undefined;
    const line = received.toString('latin1', 0, length).trim();
    const [, first, second, id, data] =
      /^([a-z])([a-z]) ([0-9a-f]{2}) ([0-9a-f]{2}(?: [0-9a-f]{2})*)$/i.exec(line) ?? [];
    if (!first || !second || !id || !data) return ignored(length);
    return {
      length,
      code: `${first}${second} ${data}`,
      setId: parseInt(id, 16),
      answer(response) {
        const status =
          response.kind === 'done'
            ? `OK${(response.data ?? data).replaceAll(' ', '').toLowerCase()}`
            : `NG${NG_CODES[response.kind]}`;
        return Buffer.from(`${second} ${hexByte(ownId).toLowerCase()} ${status}x`);
      },
    };
  },
};
