/** Web of Science's plain text. Its tab-delimited export has the same tags, as the headings of a sheet. */

import type { Kind } from '../work/kinds.ts';
import { body, parsePerson, withStops } from '../work/people.ts';
import { Draft, type Finding, fieldTable, problem } from './entries/draft.ts';
import type { Source } from './entries/source.ts';
import { pairs, phrases } from './entries/tables.ts';
import { taggedValues } from './entries/tagged.ts';
import { addValue } from './entries/values.ts';

/** A mark may stand before `FN`, where exports have been joined end to end. */
const TAG_LINE = /^\ufeff?([A-Z][A-Z\d])(?=\s|$)/;

const TAGS = fieldTable({
  title: 'TI',
  container: 'SO',
  shortJournal: 'JI',
  series: 'SE',
  volume: 'VL',
  issue: 'IS',
  number: 'PN',
  pages: 'BP',
  lastPage: 'EP',
  articleNumber: 'AR',
  pageCount: 'PG',
  publisher: 'PU',
  place: 'PI',
  year: 'PY',
  date: 'PD',
  event: 'CT',
  doi: 'DI',
  url: 'UR',
  issn: 'SN EI',
  isbn: 'BN',
  pmid: 'PM',
  language: 'LA',
  keywords: 'DE ID',
  abstract: 'AB',
});

/** The labels of details. Any other tag is its own label. */
const LABELS = phrases(`AR article number; BA book authors; BF book authors in full; BS series subtitle;
C1 addresses; C3 affiliations; CL conference place; CR cited references; CY conference date; D2 book DOI;
DA exported; DT document type; EA early access; EM e-mail; FU funding; FX funding text; GA delivery number;
HO conference host; J9 source abbreviation; MA meeting abstract; NR reference count; OA open access;
OI ORCID; PA publisher address; PI publisher city; PN part; PU publisher; RI ResearcherID;
RP corresponding author; SC research areas; SI special issue; SP sponsors; SU supplement; TC times cited;
U1 uses in 180 days; U2 uses since 2013; UT accession number; WC categories; WE index;
Z9 times cited in all databases`);

/** The tags with one item to a line. In any other, a new line only goes on with the text. */
const LISTS = /^(?:A[FU]|B[AEF]|C[1AR]|ED|GP)$/;
const SEASONS = pairs('SPR Spring SUM Summer FAL Fall WIN Winter');

function kindOf(publication: string, document: string): Kind {
  if (publication === 'P') return 'patent';
  if (/dissertation|thesis/i.test(document)) return 'thesis';
  if (/^preprint/i.test(document)) return 'preprint';
  if (/^data (?:set|study)/i.test(document)) return 'dataset';
  if (publication === 'J') return 'article';
  if (publication === 'C' || /proceedings paper/i.test(document)) return 'conference paper';
  if (/^book$/i.test(document)) return 'book';
  return /^[BS]$/.test(publication) ? 'chapter' : 'article';
}

/** `APR-MAY` and `SPR` as people write them. */
function dateWords(date: string): string {
  return date.replace(
    /[A-Z]{3,}/g,
    (word) => SEASONS.get(word) ?? word.charAt(0) + word.slice(1).toLowerCase(),
  );
}

/** One entry from its values, by tag. The items of a list are apart by semicolons. */
export function wosDraft(entry: ReadonlyMap<string, string>, line: number): Draft {
  const draft = new Draft(line);
  const left = new Map(entry);
  /** The first of these tags that has a value; the others are other spellings of it. */
  const take = (...tags: string[]): string => {
    const value = tags.map((tag) => left.get(tag)).find(Boolean) ?? '';
    for (const tag of tags) left.delete(tag);
    return value;
  };
  const names = (list: string): string[] => list.split(';').filter((name) => name !== '[Anonymous]');
  draft.kind = kindOf(take('PT').toUpperCase(), entry.get('DT') ?? '');
  for (const name of names(take('AF', 'AU') || take('BF', 'BA')))
    draft.addPerson('author', withStops(parsePerson(name)));
  // GP is the body behind a book, which is no author of a paper in it.
  for (const name of names(take('CA') || (draft.people.author.length === 0 ? take('GP') : '')))
    draft.addPerson('author', body(name));
  for (const name of names(take('BE', 'ED'))) draft.addPerson('editor', withStops(parsePerson(name)));
  draft.add('date', 'date', dateWords(take('PD') || (entry.get('PY') ? '' : take('EA'))));
  if (left.get('DT') === 'Article' && draft.kind === 'article') take('DT');
  if (draft.kind === 'book' && left.get('SO')?.toLowerCase() === left.get('TI')?.toLowerCase()) take('SO');
  for (const [tag, value] of left) {
    const isAside =
      (draft.kind === 'article' && (tag === 'PU' || tag === 'PI')) ||
      (tag === 'PN' && draft.kind !== 'patent') ||
      // It stands for pages that go on elsewhere in the issue.
      (tag === 'EP' && /^[+&]$/.test(value));
    addValue(draft, isAside ? undefined : TAGS.get(tag), LABELS.get(tag) ?? tag, value);
  }
  return draft;
}

export function* readWos(source: Source): Generator<Finding> {
  let entry = new Map<string, string>();
  let start = 1;
  function* finish(isEnded: boolean): Generator<Finding> {
    if (entry.size === 0) return;
    if (!isEnded)
      yield problem('warning', start, 'unended-entry', 'this entry has no ER line, and may be cut short');
    yield wosDraft(entry, start);
    entry = new Map();
  }
  for (const { name: tag, value, line } of taggedValues(source, TAG_LINE)) {
    const isFrame = /^(?:FN|VR|E[RF])$/.test(tag);
    if (isFrame || (tag === 'PT' && entry.has(tag))) yield* finish(tag === 'ER');
    if (isFrame) continue;
    if (entry.size === 0) start = line;
    const text = value.replaceAll('\n', LISTS.test(tag) ? '; ' : ' ');
    entry.set(tag, entry.has(tag) ? `${entry.get(tag)}; ${text}` : text);
  }
  yield* finish(false);
}
