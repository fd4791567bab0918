import { type DateParts, isoParts, readDate } from '../work/dates.ts';
import { type Kind, SHAPES } from '../work/kinds.ts';
import { doiOf } from '../work/links.ts';
import { invertedName } from '../work/people.ts';
import type { Role, Work } from '../work/work.ts';
import { isPageCount, slotByType } from './endnote/types.ts';
import { withinYear } from './entries/dates.ts';
import { Draft, type Finding, fieldTable, problem, type Slot } from './entries/draft.ts';
import { annotationOf, noteOf } from './entries/notes.ts';
import type { Source } from './entries/source.ts';
import { type IsWrapped, linesOf, type Row, type Tagged, taggedValues } from './entries/tagged.ts';
import { kindOfType, typeOfKind } from './entries/type-names.ts';
import { addValue } from './entries/values.ts';

const TAG_LINE = /^[ \t]*([A-Z][A-Z\d])(?:\s{2}[-–]|\s[-–](?=\s|$)|(?<=ER)$)/;

const TAGS = fieldTable({
  key: 'ID LB',
  author: 'AU A1',
  editor: 'ED A2',
  translator: 'A4',
  title: 'TI T1 CT',
  shortTitle: 'ST',
  journal: 'JF',
  container: 'T2 JO',
  shortJournal: 'JA J1 J2 JI',
  book: 'BT',
  series: 'T3',
  volume: 'VL VO',
  issue: 'IS CP',
  genre: 'M3',
  pages: 'SP',
  lastPage: 'EP',
  articleNumber: 'C7',
  edition: 'ET',
  publisher: 'PB PU',
  place: 'CY PP PI',
  year: 'PY',
  date: 'DA Y1',
  accessed: 'Y2',
  doi: 'DO DI',
  url: 'UR',
  link: 'L1 L2 LK',
  serial: 'SN',
  callNumber: 'CN',
  language: 'LA',
  keywords: 'KW',
  abstract: 'AB N2',
  annotation: 'N1 RN',
});

const KNOWN_TAG =
  /^(?:[A-CJL-NTUY]\d|A[BDNUV]|BT|C[ANPTY]|D[ABIOP]|E[DPT]|I[DS]|J[AFIO]|KW|L[ABK]|NV|OP|P[BIPUY]|R[INP]|S[ENPT]|T[AIST]|UR|V[LO])$/;
const PROSE = new Set<Slot | Role | undefined>([
  'title',
  'abstract',
  'annotation',
  'container',
  'book',
  'keywords',
]);

/** A few tags change their meaning with the kind of work, or with the program that wrote them. */
function slotOf(
  { tag, value }: Tagged,
  kind: Kind,
  entry: ReadonlyMap<string, string>,
): Slot | Role | undefined {
  if (tag === 'A3' && SHAPES[kind] === 'book') return 'editor';
  // Where a book has both, A2 is the editor of its series.
  if (tag === 'A2' && SHAPES[kind] === 'book' && entry.has('A3')) return undefined;
  if (tag === 'M1' && SHAPES[kind] === 'report') return 'number';
  if (tag === 'SP' && !entry.get('EP') && isPageCount(value, kind)) return 'pageCount';
  if (tag === 'C3' && kind === 'conference paper') return 'book';
  if (tag === 'C2' && /^PMC\d/.test(value)) return 'pmcid';
  if (tag === 'C2' && entry.get('DB') === 'Scopus') return 'pmid';
  if (tag === 'Y2' && entry.get('M4') === 'Citavi') return 'date';
  if ((tag === 'M3' || tag === 'L3') && doiOf(value)) return 'doi';
  return slotByType(TAGS.get(tag), value, { kind, name: entry.get('TY') ?? '' });
}

function draftOf(entry: readonly Tagged[]): Draft {
  const draft = new Draft(entry[0]?.line ?? 1);
  const values = new Map(entry.map(({ tag, value }) => [tag, value]));
  draft.kind = kindOfType(values.get('TY') ?? '', 'ris');
  for (const tagged of entry) {
    if (tagged.tag !== 'TY') addValue(draft, slotOf(tagged, draft.kind, values), tagged.tag, tagged.value);
  }
  return draft;
}

/**
 * The standard has two blanks between a tag and its dash. In a file that keeps to it, a line with one, such as
 * `US - China`, is wrapped text. In any file so is one whose tag is unknown, or an `ER` that has a value.
 */
function wrappedLines(): IsWrapped {
  let isStandard = false;
  return (tag, row, above) => {
    const isSpaced = /^\s*\w\w\s{2}[-–]/.test(row);
    if (above.tag === 'TY' || isSpaced) isStandard = isSpaced;
    if (isSpaced || above.tag === 'ER') return false;
    if (tag === 'ER') return /[-–]\s*\S/.test(row);
    if (tag === 'TY') return !/[-–]\s*[A-Z]+$/.test(row);
    return (
      !KNOWN_TAG.test(tag) || (isStandard && PROSE.has(TAGS.get(above.tag)) && !/^(?:AU|PY|TI|AB)$/.test(tag))
    );
  };
}

export function* readRis(source: Source): Generator<Finding> {
  let entry: Tagged[] = [];
  let hasType = false;
  function* finish(isEnded: boolean): Generator<Finding> {
    const line = entry[0]?.line;
    if (line === undefined) return;
    if (!isEnded)
      yield problem('warning', line, 'unended-entry', 'this entry has no ER line, and may be cut short');
    if (!hasType)
      yield problem('warning', line, 'untyped-entry', 'this entry has no TY line, so its kind is unknown');
    yield draftOf(entry);
    [entry, hasType] = [[], false];
  }
  for (const tagged of taggedValues(source, TAG_LINE, wrappedLines())) {
    const { tag } = tagged;
    if (tag === 'ER' || (tag === 'TY' && hasType)) yield* finish(tag === 'ER');
    if (tag !== 'ER') entry.push(tagged);
    hasType ||= tag === 'TY';
  }
  yield* finish(false);
}

function risDate(date: DateParts | undefined): string | undefined {
  if (!date?.month && !date?.season) return undefined;
  const [year, month = '', day = ''] = isoParts({ ...date, season: undefined }).split('-');
  return `${year}/${month}/${day}/${date.season ?? ''}`;
}

function risEntry(work: Work): string {
  const { kind, details } = work;
  const date = withinYear(work.date);
  const [, firstPage = work.pages, lastPage] = /^([^-,]+)-([^-,]+)$/.exec(work.pages) ?? [];
  const isWhole = SHAPES[kind] === 'book' || kind === 'thesis';
  const rows: Row[] = [
    ['TY', typeOfKind(kind, 'ris')],
    ['ID', work.key],
    ['AU', work.people.author.map(invertedName)],
    ['ED', work.people.editor.map(invertedName)],
    ['TI', work.title],
    ['ST', details.shortTitle],
    [kind === 'article' ? 'JF' : 'T2', work.container],
    ['J2', details.shortJournal],
    ['T3', work.series],
    ['M3', work.genre],
    ['VL', work.volume],
    ['IS', work.number],
    ['SP', firstPage],
    // Alone, a book's SP is its number of pages.
    ['EP', lastPage ?? (isWhole && /^\d+$/.test(firstPage) ? firstPage : '')],
    ['ET', work.edition],
    ['PB', work.publisher],
    ['CY', work.place],
    ['PY', date ? String(date.year) : work.date.text],
    ['DA', risDate(date)],
    ['Y2', risDate(withinYear(readDate(details.accessed ?? '')))],
    ['DO', work.doi],
    ['UR', work.urls],
    ['SN', [details.isbn, details.issn]],
    ['CN', details.callNumber],
    ['LA', details.language],
    ['KW', work.keywords],
    ['AB', work.abstract],
    ['N1', [noteOf(work), annotationOf(work)]],
  ];
  return `${linesOf(rows, '  - ')}ER  - \n\n`;
}

export function* writeRis(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield risEntry(work);
}
