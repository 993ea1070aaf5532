import { excerpt } from '../../common/text.js';

const MAX_GREETING_LENGTH = 200;

/** What a serial server says before the port counts as open: a banner, or why it turns us away. */
export function addToGreeting(greeting: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([greeting, chunk]).subarray(0, MAX_GREETING_LENGTH);
}

export function explainRefusal(cause: string, greeting: Buffer): string {
  const said = greeting
    .toString('latin1')
    .replace(/[^ -~]+/g, ' ')
    .trim();
  return `${cause}${said ? `, saying "${excerpt(said)}"` : ''}. Check that its serial port exists, and has no other client`;
}
