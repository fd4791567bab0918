// Names as GNU refer reads them: the last word before any comma is the surname. Labels, sort keys and reversed names
// must be its own byte for byte, so they cannot use a `Work`'s people, which know particles, suffixes and roles.

import type { InitialEndings, NameJoints } from '../settings.ts';
import { kindOf, tokensOf } from './tokens.ts';

/** A name cut in three, losing nothing: `given` keeps its last spaces and `rest` its comma. */
export interface NameParts {
  given: string;
  last: string;
  rest: string;
}

/** One that needs no tokens. */
const USUAL_NAME = /^[^\\,\n\p{M}]*[^\\,\n\p{M} ]$/u;

export function nameParts(name: string): NameParts {
  if (!USUAL_NAME.test(name)) return tokenParts(name);
  const cut = name.lastIndexOf(' ') + 1;
  return { given: name.slice(0, cut), last: name.slice(cut), rest: '' };
}

function tokenParts(name: string): NameParts {
  let start = 0;
  let end = 0;
  let afterSpace = false;
  for (const token of tokensOf(name)) {
    const isGap = token === ' ' || token === '\n';
    if (afterSpace && !isGap) start = end;
    if (token === ',') break;
    afterSpace = isGap;
    end += token.length;
  }
  return { given: name.slice(0, start), last: name.slice(start, end), rest: name.slice(end) };
}

/** Without its last spaces and line ends. Tabs are text. */
export function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

/** `Dale, H. K., Jr.` */
export function reverseName(name: string): string {
  const { given, last, rest } = nameParts(name);
  const first = trimSpaces(given);
  return first === '' ? last + rest : `${last}, ${first}${rest}`;
}

/** The initials of a word that starts with a capital: `J.-P` for `Jean-Paul`, `McD` for `McDonald`. */
function initialsOf(word: readonly string[], beforeHyphen: string): string {
  let initials = '';
  let taken = 0;
  for (let at = 0; at < word.length; at++) {
    if (kindOf(word[at]) !== 'upper') continue;
    const hyphenated = kindOf(word[at - 1]) === 'hyphen';
    const from = hyphenated ? at - 1 : taken;
    if ((at === 0 || hyphenated) && kindOf(word[at + 1]) === 'accent') at++;
    if (!hyphenated) taken = at + 1;
    initials += (hyphenated ? beforeHyphen : '') + word.slice(from, at + 1).join('');
  }
  return initials;
}

/** Those that need no tokens: `Ada M. `. */
const USUAL_GIVEN_NAMES = /^(?:[A-Z][a-z]*\.? )+$/;

const endsWord = (token: string | undefined): boolean => token === ' ' || token === '\\ ';

/** The name with its given names cut to initials. */
export function abbreviateName(name: string, endings: InitialEndings): string {
  const { given, last, rest } = nameParts(name);
  if (USUAL_GIVEN_NAMES.test(given)) {
    let initials = given.charAt(0);
    for (let at = given.indexOf(' ') + 1; at < given.length; at = given.indexOf(' ', at) + 1)
      initials += endings.initial + given.charAt(at);
    return initials + endings.lastName + last + rest;
  }
  const tokens = tokensOf(given);
  let result = '';
  let afterInitial = false;
  for (let at = 0; at < tokens.length; ) {
    if (kindOf(tokens[at]) === 'upper') {
      const start = at;
      while (at < tokens.length && !endsWord(tokens[at])) at++;
      result += (afterInitial ? endings.initial : '') + initialsOf(tokens.slice(start, at), endings.hyphen);
      while (endsWord(tokens[at])) at++;
      afterInitial = true;
    } else {
      result += (afterInitial ? endings.other : '') + tokens[at++];
      afterInitial = false;
    }
  }
  return result + (afterInitial ? endings.lastName : '') + last + rest;
}

/** What stands before name number `index`, from 0, of `count` names. */
export function jointBefore(index: number, count: number, joints: NameJoints): string {
  if (index === 0) return '';
  return count === 2 ? joints.two : index === count - 1 ? joints.last : joints.many;
}

export function joinNames(names: readonly string[], joints: NameJoints): string {
  let text = names[0] ?? '';
  for (let at = 1; at < names.length; at++) text += jointBefore(at, names.length, joints) + names[at];
  return text;
}
