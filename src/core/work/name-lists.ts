/** Finding the people in plain text that may name several: `A. Fenwick and B. Marsh`, `Fenwick, A., Marsh, B.` */

import {
  commaParts,
  isAfterthought,
  isBodyName,
  isEtAl,
  isParticle,
  surnameAndInitials,
  usualName,
  wordsOf,
} from './people.ts';

const CONJUNCTION = /[,;]? (?:and|AND|&) |[;；]/;
const INITIALS = /^(?:\p{Lu}\.?[- ]?){1,4}$/u;

export interface NameList {
  /** As they were written, but that `et al.` is `others`. */
  names: string[];
  /** How well the text was understood: as nothing but names, and in the only way that it can be. */
  reading: 'unclear' | 'likely' | 'sure';
  /** `García Márquez, Gabriel José` looks just like two people. */
  mayBeOne: boolean;
}

/** Whether every word could be part of a person's name. */
export function isNameLike(text: string): boolean {
  const isNameWord = (word: string): boolean =>
    /^(?:\p{Ll}{0,2}['’-])?[\p{Lu}\p{Lo}]|^['’][st]$/u.test(word) || isParticle(word);
  return text.split(/\s+/).every(isNameWord) && !/[\d()]/.test(text);
}

/** Given names or initials, then a surname. */
function isFullName(text: string): boolean {
  const words = wordsOf(text);
  return (
    words.length > 1 && isNameLike(text) && !isParticle(words[0] ?? '') && !INITIALS.test(words.at(-1) ?? '')
  );
}

/** The parts between commas, each with the suffixes and degrees that follow it. */
function properParts(text: string): [proper: string, ...afterthoughts: string[]][] {
  const parts: [string, ...string[]][] = [];
  for (const part of commaParts(text)) {
    const last = parts.at(-1);
    if (last && isAfterthought(part, last[0])) last.push(part);
    else parts.push([part]);
  }
  return parts;
}

/** Whether one person's name is written surname first: `Fenwick, Ada`, but not `Ada Fenwick, Jr.` */
export function isInverted(name: string): boolean {
  return properParts(name).length === 2;
}

function splitAtCommas(text: string): string[] {
  const parts = properParts(text);
  const written = parts.map((part) => part.join(', '));
  const areWhole =
    parts.every(([proper]) => isFullName(proper)) || parts.every(([proper]) => surnameAndInitials(proper));
  if (areWhole || parts.length % 2 === 1) return written;
  return written.flatMap((part, at) => (at % 2 === 0 ? `${part}, ${written[at + 1]}` : []));
}

function isClear(name: string): boolean {
  const parts = properParts(name).map(([proper]) => proper);
  return parts.length === 2
    ? parts.every(isNameLike)
    : isFullName(parts[0] ?? '') || !!surnameAndInitials(name);
}

/** The names in a text that holds several; undefined if it holds one, or a body's. */
export function splitNames(text: string): NameList | undefined {
  if (!/[,;；&]|and |et\.? al/i.test(text) || /,$|,,/.test(text) || isBodyName(text)) return undefined;
  const written = text
    .replace(/,?(?: and)? et\.? al\.?$/, ' and others')
    .split(CONJUNCTION)
    .flatMap(splitAtCommas);
  if (written.length < 2) return undefined;
  const people = written.filter((name) => !isEtAl(name));
  const mayBeOne = written.length === 2 && !CONJUNCTION.test(text) && !/\p{Lu}\.|et\.? al/u.test(text);
  const hasInitialsLast = people.some((name) => surnameAndInitials(name));
  const isUnderstood = people.every(isClear) || (people.length === 1 && people.every(isNameLike));
  return {
    names: written.map((name) => (isEtAl(name) ? 'others' : name)),
    reading: isUnderstood ? (mayBeOne || hasInitialsLast ? 'likely' : 'sure') : 'unclear',
    mayBeOne: mayBeOne && !hasInitialsLast,
  };
}

/** The same for formats that write surnames first, where text that may be one name is one. */
export function namesIn(text: string): string[] {
  const list = usualName(text) ? undefined : splitNames(text);
  return list && list.reading !== 'unclear' && !list.mayBeOne ? list.names : [text];
}
