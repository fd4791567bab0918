/** Completing a record from one that was looked up. */

import { oneLine } from '../records/record.ts';
import { readValues, withValues } from '../records/write.ts';
import { plainText } from '../text/spans.ts';
import { unstyled } from '../text/styled.ts';
import { detailNamed, detailValues, readDetails, withDetail } from '../work/details.ts';
import { mergeRecords, withKeywords } from '../work/duplicates/merge.ts';
import { doiOf } from '../work/links.ts';
import { readWork } from '../work/read.ts';
import { joined } from '../work/wording.ts';
import { questionText, readQuestions } from './questions.ts';

export interface Change {
  name: string;
  /** What `found` would take the place of. Empty where it is only added. */
  now: string[];
  found: string[];
  /** It is made unless the user says otherwise, since it loses nothing that they wrote. */
  isSuggested: boolean;
}

/** Fields that say the same thing, so that a record should not have both. */
const EQUIVALENTS: Readonly<Record<string, string>> = { J: 'B', B: 'J' };

/** What to look a record up by: its best identifier, or else its first author, year and title. */
export function questionFor(record: string): string {
  const { doi, details, urls, note, number, kind, people, date, title } = readWork(record);
  const { arxiv, pmid, isbn } = details;
  const [named] = readQuestions(joined([...urls, note, number], ', ').replace(/^(?=.)/, 'in ')).filter(
    (question) => question.kind !== 'reference' && (question.kind !== 'isbn' || kind === 'book'),
  );
  const known = [
    doi,
    pmid && `PMID ${pmid}`,
    arxiv && `arXiv:${arxiv}`,
    // A chapter's is that of its book.
    kind === 'book' && isbn && `ISBN ${isbn.split(/[,;]| (?=\d{9}|\()/)[0]}`,
    named && questionText(named),
  ];
  const author = (people.author[0] ?? people.editor[0])?.family;
  return known.find(Boolean) || joined([author, date.year?.toString(), unstyled(title)], '. ');
}

function said(name: string, values: readonly string[]): string {
  const text = values.map((value) => plainText(oneLine(value)).replace(/\s/g, ' ')).join('\n');
  return name === 'U' ? (doiOf(text)?.toLowerCase() ?? text) : text.replace(/[-–]+/g, '-');
}

/** The fields in which `found` has something that `record` has not. */
export function changesFrom(record: string, found: string): Change[] {
  const [own, other] = [readValues(record), readValues(found)];
  return [...other].flatMap(([written, values]): Change | [] => {
    const equivalent = EQUIVALENTS[written] ?? '';
    const name = !own.has(written) && own.has(equivalent) ? equivalent : written;
    const now = own.get(name) ?? [];
    if (name === 'Y') {
      const labelOf = (line: string): string => detailNamed(readDetails(line)[0]?.label ?? '') ?? line;
      const known = new Set(now.flatMap((value) => value.split('\n')).map(labelOf));
      const fresh = values.flatMap((value) => value.split('\n')).filter((line) => !known.has(labelOf(line)));
      return fresh.length > 0 ? { name, now: [], found: [fresh.join('\n')], isSuggested: true } : [];
    }
    if (said(name, now) === said(name, name === 'K' ? withKeywords(now, values) : values)) return [];
    // More keywords could make a record answer to another's citations.
    if (name === 'K') return { name, now: [], found: values, isSuggested: false };
    const isTaken = now.length > 0 || (name === 'A' && own.has('Q')) || (name === 'Q' && own.has('A'));
    // A link that gives way to a DOI is kept among the details.
    const isBetterLink = name === 'U' && !now.some(doiOf) && values.some(doiOf);
    return { name, now, found: values, isSuggested: !isTaken || isBetterLink };
  });
}

export function withChanges(record: string, changes: readonly Change[]): string {
  const found = withValues('', new Map(changes.map(({ name, found }) => [name, found])));
  return mergeRecords(record, found, new Map(changes.map(({ name }) => [name, 1])));
}

/** A record that was looked up, with the attached file of the one that was read from it. */
export function withFilesOf(found: string, read: string): string {
  const detailsOf = (record: string): string => readValues(record).get('Y')?.join('\n') ?? '';
  const files = detailValues(detailsOf(read), 'file');
  return withValues(found, new Map([['Y', [withDetail(detailsOf(found), 'file', files)]]]));
}
