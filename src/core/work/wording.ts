/** How the parts of an entry are put into the words that refer prints, and taken out of them again. */

import { type Styled, unstyled } from '../text/styled.ts';
import type { Kind } from './kinds.ts';

export function joined(parts: readonly (Styled | undefined)[], between: string): Styled {
  let text = '';
  for (const part of parts) if (part) text = text ? text + between + part : part;
  return text;
}

/** Distinct remarks in a row, with a full stop between them. */
export function sentences(parts: readonly (Styled | undefined)[]): Styled {
  if (!parts.some(Boolean)) return '';
  const present = [...new Set(parts)].filter((part): part is Styled => Boolean(part));
  return present
    .map((part, at) => (at < present.length - 1 && !/[.?!,;:]$/.test(part) ? `${part}.` : part))
    .join(' ');
}

export function withSubtitle(title: Styled, subtitle: Styled): Styled {
  if (!subtitle) return title;
  return joined([title, subtitle], /[.?!:]$/.test(title) ? ' ' : ': ');
}

/** Pages with a hyphen in each range, by which refer tells several from one. */
export function pageRange(text: string): string {
  return text.replace(/^pp?\. ?/, '').replace(/ ?[-‐‑‒–—−]+ ?/g, '-');
}

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) === 1;
  return `${number}${(!isTeen && ['', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}

/** `2` and `Second` are editions; a phrase says what it is by itself. */
export function editionText(text: Styled): Styled {
  if (!text) return '';
  const bare = text.replace(/^(\S+) (?:edition|edn?\.?)$/i, '$1').replace(/ edition$/, '');
  if (/^\d\d?\.?$/.test(bare)) return `${ordinal(Number.parseInt(bare, 10))} edition`;
  if (/\bed(?:ition|n)?\b/i.test(bare)) return bare;
  return /^\S+$/.test(bare) ? `${bare} edition` : text;
}

/** A translator's name ends at a full stop that follows neither an initial nor a suffix. */
const TRANSLATORS = /^Translated by (.{1,1000}?)(?:(?<!(?:^|\P{L})(?:\p{Lu}|[JS][rt]))\.(?: |$)|$)/u;

interface Note {
  edition: string;
  version: string;
  translators: string[];
  rest: Styled;
}

/** Takes from the start of a printed note its edition, genre, version and translators, in that order. */
export function readNote(text: Styled, genre: Styled): Note {
  if (!text) return { edition: '', version: '', translators: [], rest: '' };
  let rest = text;
  const take = (pattern: RegExp): string => {
    const [found = '', value = ''] = pattern.exec(rest) ?? [];
    rest = rest.slice(found.length);
    return unstyled(value);
  };
  const edition = take(/^([\p{L}\d]+) edition(?:\.?$|\. )/u).replace(/(?<=\d)(?:st|nd|rd|th)$/, '');
  if (genre && rest.startsWith(genre)) rest = rest.slice(genre.length).replace(/^\.? ?/, '');
  const version = take(/^Version (\d\S*?)(?:\.?$|\. )/);
  const translators = take(TRANSLATORS).split(' and ').filter(Boolean);
  return { edition, version, translators, rest: rest.replaceAll('\u00a0', ' ') };
}

/** Whether a report's number brings its own name, as `AI Memo 349` does. */
export function isNamedNumber(number: Styled): boolean {
  return /\p{L}{2} /u.test(number);
}

export function reportText(name: Kind, genre: Styled, number: Styled): Styled {
  const word = name.charAt(0).toUpperCase() + name.slice(1);
  if (name === 'thesis') {
    const isDegree =
      /^\S+$/.test(genre) && !/thes[ie]s|dissertation|th[eè]se|tes[ei]|arbeit|schrift/i.test(genre);
    return joined([isDegree ? `${genre} thesis` : genre || word, number], ' ');
  }
  const needsWord = number ? !isNamedNumber(number) : name === 'report';
  return joined([genre || (needsWord ? word : ''), number], ' ');
}

/** `Technical Report 32` is a genre and a number; `PhD thesis` and `CSTR 69` are one each. */
export function splitReport(report: Styled): { genre: Styled; number: Styled } {
  const [, genre, number] =
    /^(.{0,200}\b(?:report|thesis|paper|note|standard|patent)) (\S*\d.*)$/i.exec(report) ?? [];
  if (genre && number) return { genre, number };
  return /\d/.test(report) ? { genre: '', number: report } : { genre: report, number: '' };
}
