import { excerpt } from '../../common/text.js';

const MAX_BANNER_LENGTH = 200;

/** What a serial server says before the port counts as open: a banner, or why it turns us away. */
export function addToBanner(banner: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([banner, chunk]).subarray(0, MAX_BANNER_LENGTH);
}

export function explainRejectedConnection(cause: string, banner: Buffer): string {
  const said = banner
    .toString('latin1')
    .replace(/[^ -~]+/g, ' ')
    .trim();
  return `${cause}${said ? `, saying "${excerpt(said)}"` : ''}. Check that its serial port exists, and has no other client`;
}
