import { body, parsePerson, withStops } from '../work/people.ts';
import { Draft, type Finding, fieldTable } from './entries/draft.ts';
import type { Source } from './entries/source.ts';
import { type Tagged, taggedValues } from './entries/tagged.ts';
import { addValue } from './entries/values.ts';

const TAG_LINE = /^ {0,3}(?=[A-Z\s]{4}[-–])([A-Z]{2,4})\s*[-–]/;

const TAGS = fieldTable({
  pmid: 'PMID',
  pmcid: 'PMC',
  journal: 'JT',
  shortJournal: 'TA',
  book: 'BTI',
  series: 'CTI',
  volume: 'VI',
  issue: 'IP',
  pages: 'PG',
  edition: 'EN',
  publisher: 'PB',
  date: 'DP',
  serial: 'IS ISBN',
  language: 'LA',
  keywords: 'OT',
  abstract: 'AB OAB',
  annotation: 'GN',
});

/** MEDLINE leaves out the digits that the last page shares with the first: `1234-9`. */
function fullRange(pages: string): string {
  return pages.replace(/(?<!\d)(\d+)-(\d+)/g, (_, first: string, last: string) => {
    return `${first}-${first.slice(0, Math.max(0, first.length - last.length))}${last}`;
  });
}

export function addMedlineField(draft: Draft, tag: string, value: string, previousTag = ''): void {
  if (tag === 'FAU' || tag === 'FED' || tag === 'AU' || tag === 'ED') {
    // A short name repeats the full name above it.
    if (previousTag !== `F${tag}`)
      draft.addPerson(tag.endsWith('AU') ? 'author' : 'editor', withStops(parsePerson(value)));
  } else if (tag === 'CN') draft.addPerson('author', body(value));
  else if (tag === 'TI') addValue(draft, 'title', tag, value.replace(/(?<!\.\p{L}|\.)\.$/u, ''));
  else if (tag === 'MH') addValue(draft, 'keywords', tag, value.replaceAll('*', ''));
  else if (tag === 'PG') addValue(draft, 'pages', tag, fullRange(value));
  // A journal's PL is only its country.
  else if (tag === 'PL' && draft.shape !== 'in-periodical') addValue(draft, 'place', tag, value);
  else if (tag !== 'AID' && tag !== 'LID') addValue(draft, TAGS.get(tag), tag, value);
  else if (value.endsWith(' [doi]')) addValue(draft, 'doi', tag, value);
  else {
    const isNumber = tag === 'LID' && /^e?\d+(?: \[pii\])?$/.test(value);
    addValue(draft, isNumber ? 'articleNumber' : undefined, tag, value.replace(' [pii]', ''));
  }
}

function draftOf(entry: readonly Tagged[]): Draft {
  const draft = new Draft(entry[0]?.line ?? 1);
  const has = (name: string): boolean => entry.some(({ name: tag }) => tag === name);
  draft.kind = has('BTI') ? (has('TI') ? 'chapter' : 'book') : 'article';
  entry.forEach(({ name: tag, value }, at) => {
    addMedlineField(draft, tag, value.replaceAll('\n', ' '), entry[at - 1]?.name ?? '');
  });
  if (draft.peek('pmid')) draft.add('key', 'PMID', `pmid${draft.peek('pmid')}`);
  return draft;
}

export function* readMedline(source: Source): Generator<Finding> {
  let entry: Tagged[] = [];
  let hasTitle = false;
  for (const tagged of taggedValues(source, TAG_LINE)) {
    // An entry that has lost its PMID line still starts below the SO line that ends the one before.
    const isStart =
      tagged.name === 'PMID' ||
      (tagged.isAfterGap && entry.at(-1)?.name === 'SO') ||
      (tagged.name === 'TI' && hasTitle);
    if (isStart && entry.length > 0) {
      yield draftOf(entry);
      [entry, hasTitle] = [[], false];
    }
    entry.push(tagged);
    hasTitle ||= tagged.name === 'TI';
  }
  if (entry.length > 0) yield draftOf(entry);
}
