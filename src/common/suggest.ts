import { joinWords, normaliseName } from './text.js';

/** Comparing longer names is slow, and nobody types one. */
const MAX_TYPED_LENGTH = 40;

/** The hint for an unknown name: the closest one, if any, and all that are allowed. */
export function suggestChoices(typed: string, names: readonly string[]): string {
  const likely = closestName(typed, names);
  const allowed = names.length === 0 ? 'There are none to choose from' : `Use ${joinWords(names, 'or')}`;
  return likely === undefined ? allowed : `Did you mean ${likely}? ${allowed}`;
}

/** The name that `typed` is a typo of, or a part of. */
export function closestName(typed: string, names: readonly string[]): string | undefined {
  const key = normaliseName(typed);
  if (key.length > MAX_TYPED_LENGTH) return undefined;
  const [closest] = names
    .filter((name) => Math.abs(normaliseName(name).length - key.length) <= 3)
    .map((name) => ({ name, distance: editDistance(key, normaliseName(name)) }))
    .filter(({ distance }) => distance <= Math.min(3, Math.ceil(key.length / 3)))
    .sort((a, b) => a.distance - b.distance);
  return closest?.name ?? names.find((name) => key.length >= 3 && normaliseName(name).includes(key));
}

function editDistance(a: string, b: string): number {
  let previousRow = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    let diagonal = row;
    let left = row + 1;
    previousRow = previousRow.map((up, column) => {
      if (column === 0) return left;
      left = Math.min(up + 1, left + 1, diagonal + (a[row] === b[column - 1] ? 0 : 1));
      diagonal = up;
      return left;
    });
  }
  return previousRow.at(-1) ?? 0;
}
