/** The fields that a work has in RIS and in EndNote's tagged format, which differ in little but their tags. */

import { legible } from '../../text/styled.ts';
import { type DateParts, isoParts, partsText, readDate } from '../../work/dates.ts';
import { SHAPES } from '../../work/kinds.ts';
import { doiLink } from '../../work/links.ts';
import { fullName, invertedName, type Person } from '../../work/people.ts';
import { joined } from '../../work/wording.ts';
import type { Work } from '../../work/work.ts';
import { isPageCount } from '../endnote/types.ts';
import { type Choices, GIVEN_FIRST, keywordValues, pagesWith } from './choices.ts';
import { withinYear } from './dates.ts';
import type { Row } from './notation.ts';
import { annotationOf, noteOf } from './notes.ts';
import { typeOfKind } from './type-names.ts';

/** Both hold plain text only. */
export const plainValue = (text: string, tag: string): string =>
  legible(tag === 'KW' || tag === '%K' ? text : text.replaceAll('\n', ' '));

function risDate(date: DateParts | undefined): string | undefined {
  if (!date?.month && !date?.season) return undefined;
  const [year, month = '', day = ''] = isoParts({ ...date, season: undefined }).split('-');
  return `${year}/${month}/${day}/${date.season ?? ''}`;
}

const endnoteDate = ({ month, season, day }: DateParts = {}): string =>
  joined([partsText({ month, season }), day?.toString()], ' ');

export function taggedRows(format: 'ris' | 'endnote', work: Work, choices: Choices): Row[] {
  const { kind, details, people } = work;
  const isRis = format === 'ris';
  const row = (ris: string, endnote: string, values: Row[1]): Row => [isRis ? ris : endnote, values];
  const names = (list: readonly Person[]): string[] =>
    list.map((name) =>
      name.given && !name.isBody && choices.has(GIVEN_FIRST) ? fullName(name) : invertedName(name),
    );
  const date = withinYear(work.date);
  const isSplit = isRis && work.pages.includes('-') && !choices.has('pages in SP');
  const [, firstPage = work.pages, lastPage] = (isSplit && /^([^-,]+)-([^-,]+)$/.exec(work.pages)) || [];
  const translator = people.translator.length > 0 && choices.has(isRis ? 'A4' : '%?');
  const hasAuthor = people.author.length > 0;
  // Not every reader knows %R for a DOI.
  const linksDoi = (): boolean =>
    isRis ? choices.has('DOI in UR') : !(work.urls.length > 0 && choices.has('DOI once'));
  return [
    row('TY', '%0', typeOfKind(kind, format)),
    row('ID LB', '%F', work.key),
    row('AU A1', '%A', names(people.author)),
    row(hasAuthor ? 'ED A2 A3' : 'ED A2 A3 AU', hasAuthor ? '%E %Y' : '%E %Y %A', names(people.editor)),
    row('A4', '%?', translator ? names(people.translator) : []),
    row('TI T1 CT BT', '%T', work.title),
    row('ST', '%!', details.shortTitle),
    row(
      kind === 'article' ? 'JF T2 JO JA J1 J2' : 'T2 BT C3 JF JO',
      SHAPES[kind] === 'in-periodical' ? '%J %B' : '%B %J',
      work.container,
    ),
    ['J2 JA J1 JI', isRis ? details.shortJournal : ''],
    work.container ? row('T3', '%S', work.series) : row('T3 T2', '%S %B', work.series),
    row('M3', '%9', work.genre),
    row('VL VO', '%V', work.volume),
    row(SHAPES[kind] === 'report' ? 'IS M1 SN' : 'IS CP', '%N', work.number),
    row(
      'SP C7',
      '%P',
      pagesWith(firstPage, choices, '-') || (details.pageCount && choices.has('SP') ? details.pageCount : ''),
    ),
    // Alone, a book's SP is its number of pages.
    ['EP', lastPage ?? (isRis && isPageCount(firstPage, kind) ? firstPage : '')],
    row('ET', '%7', work.edition),
    row('PB PU', '%I', work.publisher),
    row('CY PP PI', '%C', work.place),
    row('PY Y1', '%D', date ? String(date.year) : work.date.text),
    row('DA', '%8', isRis ? risDate(date) : endnoteDate(date)),
    row('Y2', '%[', isRis ? risDate(withinYear(readDate(details.accessed ?? ''))) : details.accessed),
    row('DO DI', '%R', work.doi || details.doi),
    row('UR L1 L2 LK', '%U %>', [work.doi && linksDoi() ? doiLink(work.doi) : '', ...work.urls]),
    row('SN', '%@', [details.isbn, details.issn]),
    row('CN', '%L', details.callNumber),
    row('LA', '%G', details.language),
    row('KW', '%K', keywordValues(work, choices)),
    row('AB N2', '%X', work.abstract),
    row('N1 RN', '%O', noteOf(work, { translator })),
    row('N1 RN', '%Z %<', annotationOf(work)),
  ];
}
