import { excerpt } from '../../common/text.js';

const MAX_BANNER_LENGTH = 200;

/**
 * Collects the text that a serial server sends on connecting: a greeting, or why it rejects the connection.
 */
export function addToBanner(banner: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([banner, chunk]).subarray(0, MAX_BANNER_LENGTH);
}

export function explainRejectedConnection(cause: string, banner: Buffer): string {
  const text = banner
    .toString('latin1')
    .replace(/[^ -~]+/g, ' ')
    .trim();
  return `${cause}${text ? `, saying "${excerpt(text)}"` : ''}. Check that its serial port exists, and has no other client`;
}
