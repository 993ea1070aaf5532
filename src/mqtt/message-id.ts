/** One string, one punctuation mark, or one number or keyword. */
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]:,]|[^\s"{}[\]:,]+/g;

/**
 * Returns the `id` of a valid JSON object, as JSON. Its numbers keep their spelling, as `JSON.parse` would round
 * 1798105810123456789, and Node 20 does not show a reviver the source text.
 */
export function idAsJson(objectJson: string): string | undefined {
  let id: string[] | undefined;
  let member: string[] = [];
  let depth = 0;
  for (const token of objectJson.match(JSON_TOKEN)?.slice(1) ?? []) {
    const endsMember = depth === 0 && (token === ',' || token === '}');
    if (endsMember) {
      // A member is a key, a colon and a value. Of two with one key, the last counts.
      if (member[0] === '"id"') id = member.slice(2);
      member = [];
      continue;
    }
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    member.push(withoutNeedlessEscapes(token));
  }
  return id?.join('');
}

/** Python writes `é` as `\u00e9`, which must not count as six characters. */
function withoutNeedlessEscapes(token: string): string {
  return token.includes('\\') ? JSON.stringify(JSON.parse(token)) : token;
}
