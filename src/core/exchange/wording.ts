/** How the parts of an entry are put into the words that refer prints, and taken out of them again. */
import type { Kind } from './kinds.ts';
import type { Styled } from './styled.ts';

export function joined(parts: readonly (Styled | undefined)[], between: string): Styled {
  return parts.filter(Boolean).join(between);
}

/** Distinct remarks in a row, with a full stop between them. */
export function sentences(parts: readonly (Styled | undefined)[]): Styled {
  const present = [...new Set(parts)].filter((part): part is Styled => Boolean(part));
  return present
    .map((part, at) => (at < present.length - 1 && !/[.?!,;:]$/.test(part) ? `${part}.` : part))
    .join(' ');
}

export function withSubtitle(title: Styled, subtitle: Styled): Styled {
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
  const bare = text.replace(/^(\S+) (?:edition|edn?\.?)$/i, '$1').replace(/ edition$/, '');
  if (/^\d\d?\.?$/.test(bare)) return `${ordinal(Number.parseInt(bare, 10))} edition`;
  if (/\bed(?:ition|n)?\b/i.test(bare)) return bare;
  return /^\S+$/.test(bare) ? `${bare} edition` : text;
}

/** The edition that a note starts with, and the rest of the note. */
export function splitEdition(other: Styled): { edition: string; note: Styled } {
  const [, edition = '', note = other] = /^([\p{L}\d]+) edition(?:\.?$|\. )(.*)/u.exec(other) ?? [];
  return { edition: edition.replace(/(?<=\d)(?:st|nd|rd|th)$/, ''), note };
}

/** Whether a report's number brings its own name, as `AI Memo 349` does. */
export function isNamedNumber(number: Styled): boolean {
  return /\p{L}{2} /u.test(number);
}

export function reportText({ name }: Kind, genre: Styled, number: Styled): Styled {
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
