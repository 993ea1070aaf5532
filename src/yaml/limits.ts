import { CST, Lexer } from 'yaml';

/** These keep the parser under 100 MiB. A thousand devices with every key have 40,000 nodes in 125,000 tokens. */
const MAX_NODES = 45_000;
const MAX_TOKENS = 150_000;
/** These count what aliases expand to. */
export const MAX_VALUES = 100_000;
export const MAX_CHARACTERS = 4 * 1024 * 1024;
export const MAX_DEPTH = 32;
export const MAX_ENTRIES = 5000;
/** Checking stops here, as each error costs a search for the name that was meant. */
export const MAX_ERRORS = 100;

export const TOO_DEEP = `this is nested too deeply. The limit is ${MAX_DEPTH} levels. Close each bracket, or check that it is the right file`;

const TOO_LARGE = `the file is too large from here on. The limit is ${MAX_NODES} keys and values, or ${MAX_TOKENS} with the signs, spaces and comments between them. Check that it is the right file`;

/** The first characters of the tokens that begin a key, a value, a section or a list. */
const NODE_STARTS: readonly string[] = [CST.SCALAR, '"', "'", '*', '{', '[', '?'];

/** The message gives the cause and the fix. */
export class TooComplexError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Throws a `TooComplexError` for text that would take the parser too much time or memory. */
export function checkSize(text: string): void {
  let tokenCount = 0;
  let nodeCount = 0;
  let colonCount = 0;
  let line = 1;
  let openBrackets = 0;
  let levelsInLine = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === '-' || NODE_STARTS.includes(token.charAt(0))) nodeCount += 1;
    if (token === CST.SCALAR) continue;
    // A colon stands for a key and a value, even if both are empty.
    if (token === ':') colonCount += 1;
    if (token === '{' || token === '[') openBrackets += 1;
    if (token === '}' || token === ']') openBrackets = Math.max(0, openBrackets - 1);
    if (openBrackets === 0 && ['-', '?', ':'].includes(token)) levelsInLine += 1;
    if (openBrackets + levelsInLine > MAX_DEPTH) throw new TooComplexError(TOO_DEEP, line);

    const lineBreaks = countOf('\n', token);
    // Each line and each escape of a long value costs as much as a token.
    tokenCount += Math.max(1, lineBreaks + countOf('\\', token));
    if (tokenCount > MAX_TOKENS || Math.max(nodeCount, 2 * colonCount) > MAX_NODES)
      throw new TooComplexError(TOO_LARGE, line);
    line += lineBreaks;
    if (lineBreaks > 0) levelsInLine = 0;
  }
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count += 1;
  return count;
}
