/** Reading a name field that may not hold one name in refer's order. */

import { plainText } from '../text/spans.ts';
import { isSurnameFirst } from './names.ts';

/** Not after a backslash or `\*`, where a space is a tie and a comma is a cedilla. */
const UNESCAPED = String.raw`(?<!\\|\\\*|\\[([]|\\\*\()`;
const COMMA = new RegExp(`${UNESCAPED},`);
const SPACES = new RegExp(`${UNESCAPED} +`, 'g');
const CONJUNCTION = new RegExp(`${UNESCAPED}(?:[,;]? (?:and|AND|&) |;)`);
const SUFFIX = /^(?:[JS]r\.?|I{2,3}|IV|\d(?:nd|rd|th)|\(?[Ee]d(?:s?\.|itors?)\)?|Ph\. ?D\.)$/;
const PARTICLE = /^(?:v[ao]n|de[nrl]?|della|d[aiou]s?|l[ae]|te[nr]|zu[mr]?|af|av|al|el|bin|ibn|y|e|v\.)$/;
const INITIALS = /^(?:\p{Lu}\.?[- ]?){1,4}$/u;
/** As medical journals write a name: `Fenwick AM`. */
const INITIALS_LAST = /^(\p{L}[^.]*\p{Ll}) ((?:\p{Lu}\.?[- ]?){1,3})$/u;
const BODY =
  /\b(?:of|for|the|et al|Inc|Ltd|LLC|GmbH|Co|Corp|(?:Associat|Commiss|Corporat|Foundat|Organi[sz]at|Administrat|Divis)ion|Academy|Agency|Board|Bureau|Cent(?:er|re)|Committee|Company|Consortium|Council|Department|Group|Institute?|Laborator(?:y|ies)|Labs|Ministry|Office|Project|Research|Services|Society|Sons|Systems|Team|University)\b/;

function partsOf(troff: string, separator: RegExp): string[] {
  return troff
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);
}

function wordsOf(troff: string): string[] {
  return plainText(troff).split(/\s+/);
}

/** Whether the text is more likely an organization's name, or a remark, than people's. */
function isBody(troff: string): boolean {
  return BODY.test(wordsOf(troff).join(' '));
}

function isSuffix(troff = ''): boolean {
  return SUFFIX.test(plainText(troff).trim());
}

function isNameLike(troff: string): boolean {
  const isNameWord = (word: string): boolean =>
    /^(?:\p{Ll}{1,2}['’-])?[\p{Lu}\p{Lo}]/u.test(word) || PARTICLE.test(word);
  return wordsOf(troff).every(isNameWord) && !/[\d()]/.test(plainText(troff));
}

/** Given names or initials, then a surname. */
function isFullName(troff: string): boolean {
  const words = partsOf(troff, SPACES);
  const [first = '', last = ''] = [words[0], words.at(-1)].map((word) => plainText(word ?? ''));
  return words.length > 1 && isNameLike(troff) && !PARTICLE.test(first) && !INITIALS.test(last);
}

/** The parts of a name between its commas, apart from suffixes such as `Jr.` */
function commaParts(troff: string): { parts: string[]; suffixes: string[] } {
  const all = partsOf(troff, COMMA);
  return { parts: all.filter((part) => !isSuffix(part)), suffixes: all.filter((part) => isSuffix(part)) };
}

/** Whether one person's name is written surname first, with or without a suffix. */
export function isReversed(troff: string): boolean {
  if (!troff.includes(',') || CONJUNCTION.test(troff)) return false;
  const { parts } = commaParts(troff);
  if (parts.length !== 2 || parts.every(isFullName) || parts.every((part) => INITIALS_LAST.test(part)))
    return false;
  return isBody(troff)
    ? isSurnameFirst(troff) && !isBody(parts[0] ?? '')
    : isSurnameFirst(parts.join(', ')) || parts.every(isNameLike);
}

/** `de Vries, Bo` as `Bo de\ Vries`, tied so that refer still finds the whole surname. Undefined if in doubt. */
export function turnRound(troff: string): string | undefined {
  const { parts, suffixes } = commaParts(troff);
  const [family = '', written = ''] = parts;
  if (!isReversed(troff) || isBody(troff) || !parts.every(isNameLike)) return undefined;
  if (/^\\[ ~0]/.test(written) || /\\f/.test(troff) || /(?:^| )\p{Lu}\./u.test(family)) return undefined;
  const given = partsOf(written, SPACES);
  if (given.length > 1 && isSuffix(given.at(-1))) suffixes.unshift(given.pop() ?? '');
  const surname = partsOf(family, SPACES);
  if (surname.length > 1 && isSuffix(surname.at(-1))) suffixes.unshift(surname.pop() ?? '');
  return [`${given.join(' ')} ${surname.join('\\ ')}`, ...suffixes].join(', ');
}

/** `Watson JD` as `JD Watson`. It is a guess, since `Siemens AG` looks the same. Undefined for any other form. */
export function withInitialsFirst(troff: string): string | undefined {
  const [, family, initials] = INITIALS_LAST.exec(troff) ?? [];
  return family && !family.includes(',') ? turnRound(`${family}, ${initials}`) : undefined;
}

export interface NameList {
  names: string[];
  /** How well the line was understood: as nothing but names, and in the only way that it can be. */
  reading: 'unclear' | 'likely' | 'sure';
}

/** The people in a run of names with only commas between: `A. Fenwick, B. Marsh` or `Fenwick, A., Marsh, B.` */
function splitAtCommas(troff: string): string[] {
  const parts: string[] = [];
  for (const part of partsOf(troff, COMMA)) {
    parts.push(parts.length > 0 && isSuffix(part) ? `${parts.pop()}, ${part}` : part);
  }
  const bare = parts.map((part) => commaParts(part).parts[0] ?? '');
  if (bare.every(isFullName) || bare.some((part) => INITIALS_LAST.test(part)) || parts.length % 2 === 1)
    return parts;
  return parts.flatMap((part, at) => (at % 2 === 0 ? `${part}, ${parts[at + 1]}` : []));
}

/** The names on a line that holds several, each in refer's order where that is clear. */
export function splitNames(troff: string): NameList | undefined {
  if (!/[,;&]|and /i.test(troff)) return undefined;
  const written = partsOf(troff, CONJUNCTION).flatMap(splitAtCommas);
  const isCut = /^(?:others|et al\.?)$/.test(written.at(-1) ?? '');
  const people = isCut ? written.slice(0, -1) : written;
  if (written.length < 2 || people.some(isBody)) return undefined;
  const names = people.map((name) => turnRound(name) ?? name.replace(INITIALS_LAST, '$2 $1'));
  const isClear = names.every((name) => isFullName(commaParts(name).parts.join(', ')) && !isReversed(name));
  // `García Márquez, Gabriel José` looks just like two people.
  const mayBeOne = written.length === 2 && !CONJUNCTION.test(troff) && !/\p{Lu}\./u.test(written[0] ?? '');
  const isGuess = mayBeOne || people.some((name) => !name.includes(',') && INITIALS_LAST.test(name));
  return {
    names: isCut ? [...names, 'others'] : names,
    reading: isClear ? (isGuess ? 'likely' : 'sure') : 'unclear',
  };
}
