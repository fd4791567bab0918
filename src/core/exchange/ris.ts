/** Reads and writes RIS. */

import { type Kind, SHAPES } from '../work/kinds.ts';
import { doiOf } from '../work/links.ts';
import type { Role, Work } from '../work/work.ts';
import { isPageCount, slotByType } from './endnote/types.ts';
import { choicesOf } from './entries/choices.ts';
import { workOf } from './entries/compose.ts';
import { Draft, type Finding, fieldTable, problem, type Slot } from './entries/draft.ts';
import { type Notation, originOf, type SourceField } from './entries/notation.ts';
import type { Source } from './entries/source.ts';
import { entryFields } from './entries/spellings.ts';
import {
  type IsWrapped,
  isSameText,
  type Tagged,
  taggedLines,
  taggedValues,
  tagValues,
} from './entries/tagged.ts';
import { plainValue, taggedRows } from './entries/tagged-rows.ts';
import { kindOfType } from './entries/type-names.ts';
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
const PROSE = /^(?:title|abstract|annotation|container|book|keywords)$/;

/** A few tags change their meaning with the kind of work, or with the program that wrote them. */
function slotOf(
  { name: tag, value }: SourceField,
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

function draftOf(entry: readonly SourceField[], line = 0): Draft {
  const values = new Map(entry.map(({ name: tag, value }) => [tag, value]));
  const draft = new Draft(line);
  const choices = choicesOf(tagValues(entry, 'AU', 'A1'), tagValues(entry, 'KW'), values.get('SP'));
  if (!values.has('EP')) choices.push('pages in SP');
  if (doiOf(tagValues(entry, 'UR')[0] ?? '')) choices.push('DOI in UR');
  draft.origin = originOf(RIS, entry, choices);
  draft.kind = kindOfType(values.get('TY') ?? '', 'ris');
  for (const tagged of entry) {
    if (tagged.name !== 'TY') addValue(draft, slotOf(tagged, draft.kind, values), tagged.name, tagged.value);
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
    if (above.name === 'TY' || isSpaced) isStandard = isSpaced;
    if (isSpaced || above.name === 'ER') return false;
    if (tag === 'ER') return /[-–]\s*\S/.test(row);
    if (tag === 'TY') return !/[-–]\s*[A-Z]+$/.test(row);
    return (
      !KNOWN_TAG.test(tag) ||
      (isStandard && PROSE.test(TAGS.get(above.name) ?? '') && !/^(?:AU|PY|TI|AB)$/.test(tag))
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
    yield draftOf(entry, line);
    [entry, hasType] = [[], false];
  }
  for (const tagged of taggedValues(source, TAG_LINE, wrappedLines())) {
    const { name: tag } = tagged;
    if (tag === 'ER' || (tag === 'TY' && hasType)) yield* finish(tag === 'ER');
    if (tag !== 'ER') entry.push(tagged);
    hasType ||= tag === 'TY';
  }
  yield* finish(false);
}

const RIS: Notation = {
  label: 'RIS',
  typeField: 'TY',
  fieldName: /^(?!ER)[A-Z][A-Z\d]$/,
  rowsOf: (work, choices) => taggedRows('ris', work, choices),
  spell: plainValue,
  read: (fields) => workOf(draftOf(fields)),
  isRead: (tag) => TAGS.has(tag) || /^(?:TY|A3|M[14]|C[23]|L3|DB)$/.test(tag),
  isSame: isSameText,
};

export function* writeRis(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield `${taggedLines(entryFields(RIS, work), '  - ')}ER  - \n\n`;
}
