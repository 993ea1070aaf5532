import { slug } from '../common/text.js';
import { titleOf } from './describe.js';
import type { Profile } from './profile.js';

/** Each typed word must begin a word of the model's id or title, so `nec` does not find "connector". */
export function matchesTitle(profile: Profile, typed: string): boolean {
  return wordsOf(typed).every((word) => isInTitle(profile, word));
}

/** The profile's device names that fit `typed`. Words of the title may come first, as in "JVC NZ8". */
export function matchingDeviceNames(profile: Profile, typed: string): string[] {
  const words = wordsOf(typed);
  const firstOtherWord = words.findIndex((word) => !isInTitle(profile, word));
  if (firstOtherWord === -1) return [];
  const modelNumber = words.slice(firstOtherWord).join('');
  // Letters alone, such as "tv", are part of too many names.
  if (!/\d/.test(modelNumber)) return [];
  return profile.deviceNames.filter((name) => isSameDevice(wordsOf(name).join(''), modelNumber));
}

/** Letters at the end often give only a colour or a region. A further digit makes it another device. */
function isSameDevice(name: string, typed: string): boolean {
  const withoutLastLetters = (text: string): string => text.replace(/(?<=\d)[a-z]+$/, '');
  return withoutLastLetters(name).endsWith(withoutLastLetters(typed));
}

function isInTitle(profile: Profile, word: string): boolean {
  return wordsOf(`${profile.id} ${titleOf(profile)}`).some((titleWord) => titleWord.startsWith(word));
}

function wordsOf(text: string): string[] {
  return slug(text).split('_');
}
