// Rewrites a record so that refer and the macros, which read it more simply, come to what `core/work` says it means.

import { recentResults } from '../once.ts';
import { type Field, isNameField, parseFields } from '../records/record.ts';
import { type Spelling, spellings } from '../refer/references/respell.ts';
import { readEscape } from '../text/escapes.ts';
import { glyph, stringGlyph } from '../text/glyphs.ts';
import { plainText } from '../text/spans.ts';
import { composeAccents } from '../troff/accents.ts';
import { partsText, readDate } from '../work/dates.ts';
import { kindOf } from '../work/kinds.ts';
import { isSimpleName, readNames } from '../work/name-fields.ts';

const ESCAPE = /\\(?:\*(?:\(..|[^[])|\([`'^~:,v][A-Za-z]|\[[`'^~:,v][A-Za-z]\]|.)/g;
const REWRITTEN: Readonly<Record<string, string>> = {
  '\\:': '',
  '\\%': '',
  '\t': ' ',
  '\u00a0': '\\~',
};

/** An -ms string or an accented letter as the character itself, since plain groff knows few of them. */
function rewritten(written: string): string {
  const { kind, argument } = readEscape(written, 0);
  const character = kind === '*' ? stringGlyph(argument) : kind === '(' ? glyph(argument) : undefined;
  return character ?? REWRITTEN[written] ?? written;
}

/** troff text that needs no macro package. */
function selfContained(troff: string): string {
  const text = troff.includes('\\') ? composeAccents(troff).replace(ESCAPE, rewritten) : troff;
  return text.replace(/[\t\u00a0\u00ad]/g, (invisible) => REWRITTEN[invisible] ?? '');
}

/** Every paragraph of an annotation is set alike. */
function annotationLine(line: string): string {
  return /^\.[LPIX]P *$/.test(line) ? '.AP' : line.replace(/^\s+(?=[.'])|^\s*(?=%)/, '\\&').trimStart();
}

/** `D.E. Knuth` as `D. E. Knuth`, since refer would take `D.E.` for one word. A suffix such as `M.D.` stays. */
function withInitialsApart(name: string): string {
  if (!/\.\S/.test(name)) return name;
  return name.replace(/^[^,]*/, (person) => person.replace(/(?<=(?:^|[ .-])\p{Lu}\.)(?=\p{Lu})/gu, ' '));
}

/** What a style does with a record. */
export interface StyleHabits extends Spelling {
  /** The fields that it cuts to initials. */
  abbreviated: string;
  /** It words dates and kinds in its own way, where others print the fields as they stand. */
  rewords: boolean;
  /** The fields that refer drops. */
  discarded: string;
}

const recentDates = recentResults<string>(2000);

/** `2013/8/6` and `6 août 2013` in a form that the macros know. */
function plainDate(troff: string): string {
  const date = readDate(plainText(troff));
  return date.isExact && date.month && !date.end && !date.isCirca && !date.isUncertain
    ? partsText(date)
    : troff;
}

function dateValue(troff: string, { rewords }: StyleHabits): string {
  const written = /^\([^()]*\)$/.test(troff) ? troff.slice(1, -1) : troff;
  return rewords ? recentDates(written, () => plainDate(written)) : written;
}

function preparedValue(name: string, value: string, style: StyleHabits): string {
  const text = selfContained(value);
  if (name === 'X') return text.replace(/[^\n]+/g, annotationLine);
  const line = text.includes('\n') ? text.replaceAll('\n', ' ') : text;
  if (name === 'D') return dateValue(line, style);
  return isNameField(name) && style.abbreviated.includes(name) ? withInitialsApart(line) : line;
}

function isByOneBody(fields: readonly Field[]): boolean {
  const authors = fields.filter(({ name }) => name === 'A');
  // The first is nearly always a person, which settles it.
  if (isSimpleName(authors[0]?.value ?? '')) return false;
  const names = authors.flatMap(({ value }) => readNames(value));
  return names.length === 1 && Boolean(names[0]?.isBody);
}

/** Gives fields the names from which refer and the macros tell the work's kind, and who made it. */
function rename(fields: Field[], { rewords }: StyleHabits): void {
  const field = (name: string): string | undefined => fields.findLast((line) => line.name === name)?.value;
  const move = (from: string, to: string): void => {
    for (const line of fields) if (line.name === from) line.name = to;
  };
  const kind = kindOf(field);
  if (kind === 'conference paper' && rewords && !field('B')) move('J', 'B');
  if (kind === 'thesis' && !field('R')) {
    if (/^(?:\S+ ){0,3}(?:thesis|dissertation)\.?$/i.test(field('O') ?? '')) move('O', 'R');
    else fields.push(...parseFields('%R Thesis'));
  }
  if (!field('Q') && isByOneBody(fields)) move('A', 'Q');
}

function preparedLines({ name, value }: Field, style: StyleHabits): string {
  // `%F` would overwrite the label. Names are kept for the letters after years.
  if (name === 'F' || name === '%' || (style.discarded.includes(name) && !isNameField(name))) return '';
  return spellings(name, value, style).reduce(
    (lines, spelling) => `${lines}%${name} ${preparedValue(name, spelling.trim(), style)}\n`,
    '',
  );
}

/** A record as roffbib gives it to refer, which makes it harmless. */
export function prepareRecord(record: string, style: StyleHabits): string {
  const fields = parseFields(record);
  rename(fields, style);
  return fields.reduce((lines, field) => lines + preparedLines(field, style), '');
}
