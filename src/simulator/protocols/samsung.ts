import { sum8, toHex } from '../../common/bytes.js';
import { dataBytes, type DeviceProtocol } from '../protocol.js';

const SUCCESS = Buffer.from([0x03, 0x0c, 0xf1]);
const FAILURE = Buffer.from([0x03, 0x0c, 0xff]);

/**
 * By Samsung's manual, a TV refuses a wrong length, header or checksum, and acknowledges any other packet.
 */
export const samsung: DeviceProtocol = {
  replyToIncomplete: FAILURE,
  parseRequest(received) {
    if (received.length < 7) return undefined;
    const command = received.subarray(2, 6);
    const isValid = received[0] === 0x08 && received[1] === 0x22 && sum8(received.subarray(0, 7)) === 0;
    return {
      length: isValid ? 7 : received.length,
      code: isValid ? toHex(command) : undefined,
      answer(response) {
        if (response.kind === 'garbled') return FAILURE;
        if (response.kind === 'busy') return undefined;
        if (response.kind !== 'done' || response.data === undefined) return SUCCESS;
        const status = [0x03, 0x0c, 0xf5, 0x08, ...command, 0xf1, ...dataBytes(response.data, 3)];
        return Buffer.from([...SUCCESS, ...status, -sum8(status) & 0xff]);
      },
    };
  },
};
