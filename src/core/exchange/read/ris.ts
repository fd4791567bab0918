import { Draft, type Finding, fieldTable, problem, type Role, type Slot } from '../draft.ts';
import { type Kind, kindNamed } from '../kinds.ts';
import { addValue, type Tagged, taggedValues } from './tagged.ts';

const TAG_LINE = /^[ \t]*([A-Z][A-Z\d])(?: {2}-|[ \t]-(?= |$))/;

const TAGS = fieldTable({
  key: 'ID LB',
  author: 'AU A1',
  editor: 'ED A2',
  translator: 'A4',
  title: 'TI T1 CT',
  shortTitle: 'ST',
  journal: 'JF',
  container: 'T2 JO',
  shortJournal: 'JA J1 J2',
  book: 'BT',
  series: 'T3',
  volume: 'VL VO',
  issue: 'IS CP',
  genre: 'M3',
  pages: 'SP',
  lastPage: 'EP',
  articleNumber: 'C7',
  edition: 'ET',
  publisher: 'PB',
  place: 'CY PP',
  year: 'PY Y1',
  date: 'DA',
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

/** A few tags change their meaning with the kind of work. */
function slotOf(tag: string, value: string, { name, shape }: Kind): Slot | Role | undefined {
  if (tag === 'A3' && shape === 'book') return 'editor';
  if (tag === 'SN' && shape === 'report' && !/^[\d-]{8,}X?\b/.test(value)) return 'number';
  if (tag === 'M1' && shape === 'report') return 'number';
  if (tag === 'SP' && (shape === 'book' || name === 'thesis') && /^\d+$/.test(value)) return 'pageCount';
  if (tag === 'C3' && name === 'conference paper') return 'book';
  if (tag === 'C2' && /^PMC\d/.test(value)) return 'pmcid';
  if (tag === 'ET' && shape === 'in-periodical') return undefined;
  if ((tag === 'M3' || tag === 'L3') && /^(?:doi:\s?)?10\.\d{4}/i.test(value)) return 'doi';
  return TAGS.get(tag);
}

function draftOf(entry: readonly Tagged[]): Draft {
  const draft = new Draft(entry[0]?.line ?? 1);
  const type = entry.find(({ tag }) => tag === 'TY');
  draft.kind = kindNamed(type?.value ?? '', 'ris');
  const hasLastPage = entry.some(({ tag, value }) => tag === 'EP' && value);
  for (const { tag, value } of entry) {
    if (tag !== 'TY')
      addValue(draft, tag === 'SP' && hasLastPage ? 'pages' : slotOf(tag, value, draft.kind), tag, value);
  }
  return draft;
}

export function* readRis(text: string): Generator<Finding> {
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
  for (const tagged of taggedValues(text, TAG_LINE)) {
    const { tag } = tagged;
    if (tag === 'ER' || (tag === 'TY' && hasType)) yield* finish(tag === 'ER');
    if (tag !== 'ER') entry.push(tagged);
    hasType ||= tag === 'TY';
  }
  yield* finish(false);
}
