/** The variables that a work has in CSL, each as the text that a line of `%Y` could hold. */

import { type DateParts, readDate, seasonNumber, type WorkDate } from '../../work/dates.ts';
import { SHAPES } from '../../work/kinds.ts';
import { isOthers, type Person, suffixesOf } from '../../work/people.ts';
import type { Work } from '../../work/work.ts';
import { type Choices, keywordValues, pagesWith } from '../entries/choices.ts';
import { withinYear } from '../entries/dates.ts';
import { toHtml } from '../entries/html.ts';
import type { Row } from '../entries/notation.ts';
import { annotationOf } from '../entries/notes.ts';
import { typeOfKind } from '../entries/type-names.ts';

/** Text that could be taken for JSON, or that a line would not hold exactly. */
const NEEDS_QUOTES = /^[\s\d[{"-]|^(?:true|false|null|)$|\s$|\s\s|[^\S ]|\p{C}/u;

/** A plain string stands for itself; any other value is JSON. */
export function toFieldValue(value: unknown): string {
  if (typeof value === 'string' && !NEEDS_QUOTES.test(value)) return value;
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/ (?= )|[^\S ]|[\u0080-\u009f\ufdd0-\ufdef]/g, escaped);
}

export function fromFieldValue(text: string): unknown {
  try {
    return NEEDS_QUOTES.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** The same without its empty values. */
function filled(object: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value));
}

function nameOf(name: Person): object {
  const { given, family, isBody } = name;
  if (isBody) return { literal: family };
  const [, particle, surname = family] =
    /^((?:['’]?\p{Ll}+ ){0,2}['’]?\p{Ll}+) (\p{Lu}.*)/u.exec(family) ?? [];
  return filled({
    family: surname,
    given,
    'non-dropping-particle': particle,
    'dropping-particle': name.particle,
    suffix: suffixesOf(name),
  });
}

function dateOf(date: WorkDate, choices: Choices): object | undefined {
  const { text, end, season } = date;
  // In a range, a season can stand only as a month, from 21 to 24; and an open end is the year 0.
  const monthOf = (parts: DateParts): number | undefined =>
    end && parts.season ? 20 + seasonNumber(parts.season) : parts.month;
  const ends = end ? [date, end] : [date];
  const loose = date.isExact ? undefined : withinYear(date);
  if (loose) return { 'date-parts': [[loose.year]], season: loose.season };
  if (!date.isExact || ends.some((parts) => monthOf(parts) === 20))
    return text ? { literal: text } : undefined;
  const numbers = (parts: DateParts): (number | string)[] =>
    [parts.year ?? 0, ...[monthOf(parts), parts.day].flatMap((part) => part ?? [])].map((part, at) =>
      choices.has(at === 0 ? 'quoted years' : 'quoted months') ? String(part) : part,
    );
  return filled({
    'date-parts': ends.map(numbers),
    season: !end && season,
    circa: date.isCirca ?? date.isUncertain,
  });
}

export function cslRows(work: Work, choices: Choices): Row[] {
  const { kind, details, people } = work;
  const names = (list: readonly Person[]): object[] | undefined => {
    const named = list.filter((name) => !isOthers(name));
    return named.length > 0 ? named.map(nameOf) : undefined;
  };
  // CSL has no way to say that a list is cut short.
  const cutShort = Object.entries(people).flatMap(([role, list]) => (list.some(isOthers) ? role : []));
  const annotation = toHtml(annotationOf(work));
  // Zotero's `note` is private.
  const isNotePrivate = annotation !== '' && choices.pick('annote note') === 'note';
  const variables: [names: string, value: unknown][] = [
    ['id', work.key],
    ['type', typeOfKind(kind, 'csl')],
    ['citation-key citekey', work.key],
    ['author director composer', names(people.author)],
    ['editor', names(people.editor)],
    ['translator', names(people.translator)],
    ['title', toHtml(work.title)],
    ['title-short shortTitle', details.shortTitle],
    ['container-title', toHtml(work.container)],
    ['container-title-short journalAbbreviation', details.shortJournal],
    [work.container ? 'collection-title' : 'collection-title container-title', toHtml(work.series)],
    ['event-title event', details.event],
    ['genre', toHtml(work.genre)],
    ['volume', toHtml(work.volume)],
    [
      SHAPES[kind] === 'in-periodical' || (kind === 'conference paper' && !work.isInBook && work.container)
        ? 'issue number'
        : 'number issue collection-number',
      toHtml(work.number),
    ],
    ['chapter-number', details.chapter],
    ['page', pagesWith(work.pages, choices, '-')],
    ['number-of-pages', details.pageCount],
    ['edition', work.edition],
    ['version', work.version],
    ['publisher authority', toHtml(work.publisher)],
    ['publisher-place event-place', toHtml(work.place)],
    ['issued', dateOf(work.date, choices)],
    ['accessed', dateOf(readDate(details.accessed ?? ''), choices)],
    ['original-date', dateOf(readDate(details.originalDate ?? ''), choices)],
    ['DOI', work.doi || details.doi],
    ['URL', work.urls[0]],
    ['ISBN', details.isbn],
    ['ISSN', details.issn],
    ['PMID', details.pmid],
    ['PMCID', details.pmcid],
    ['call-number', details.callNumber],
    ['archive archive_location', details.archive],
    ['language', details.language],
    ['keyword', keywordValues(work, choices, ', ')[0]],
    ['abstract', toHtml(work.abstract)],
    [isNotePrivate ? 'status' : 'note status', toHtml(work.note)],
    ['annote note', annotation],
    ['custom', cutShort.length > 0 && { 'et-al': cutShort }],
  ];
  return variables.map(([name, value]) => [name, value ? toFieldValue(value) : '']);
}
