import { doiOf } from '../../work/links.ts';
import { Draft, type Finding, fieldTable, type Progress, problem, type Role, type Slot } from '../draft.ts';
import { type Kind, kindNamed } from '../kinds.ts';
import { isPageCount, slotByType } from './endnote.ts';
import { type Tagged, taggedValues } from './tagged.ts';
import { addValue } from './values.ts';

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

/** A few tags change their meaning with the kind of work, or with the program that wrote them. */
function slotOf(
  { tag, value }: Tagged,
  kind: Kind,
  entry: ReadonlyMap<string, string>,
): Slot | Role | undefined {
  if (tag === 'A3' && kind.shape === 'book') return 'editor';
  // Where a book has both, A2 is the editor of its series.
  if (tag === 'A2' && kind.shape === 'book' && entry.has('A3')) return undefined;
  if (tag === 'M1' && kind.shape === 'report') return 'number';
  if (tag === 'SP' && !entry.get('EP') && isPageCount(value, kind)) return 'pageCount';
  if (tag === 'C3' && kind.name === 'conference paper') return 'book';
  if (tag === 'C2' && /^PMC\d/.test(value)) return 'pmcid';
  if (tag === 'C2' && entry.get('DB') === 'Scopus') return 'pmid';
  if (tag === 'Y2' && entry.get('M4') === 'Citavi') return 'date';
  if ((tag === 'M3' || tag === 'L3') && doiOf(value)) return 'doi';
  return slotByType(TAGS.get(tag), value, { kind, name: entry.get('TY') ?? '' });
}

function draftOf(entry: readonly Tagged[]): Draft {
  const draft = new Draft(entry[0]?.line ?? 1);
  const values = new Map(entry.map(({ tag, value }) => [tag, value]));
  draft.kind = kindNamed(values.get('TY') ?? '', 'ris');
  for (const tagged of entry) {
    if (tagged.tag !== 'TY') addValue(draft, slotOf(tagged, draft.kind, values), tagged.tag, tagged.value);
  }
  return draft;
}

export function* readRis(text: string, progress: Progress): Generator<Finding> {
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
  for (const tagged of taggedValues(text, TAG_LINE, progress)) {
    const { tag } = tagged;
    if (tag === 'ER' || (tag === 'TY' && hasType)) yield* finish(tag === 'ER');
    if (tag !== 'ER') entry.push(tagged);
    hasType ||= tag === 'TY';
  }
  yield* finish(false);
}
