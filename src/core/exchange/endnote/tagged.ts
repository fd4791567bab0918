/** Reads and writes EndNote's tagged format. */

import { partsText } from '../../work/dates.ts';
import { impliedKind, SHAPES } from '../../work/kinds.ts';
import { doiLink, doiOf } from '../../work/links.ts';
import { joined } from '../../work/wording.ts';
import type { Role, Work } from '../../work/work.ts';
import { workOf } from '../entries/compose.ts';
import { withinYear } from '../entries/dates.ts';
import { Draft, type Finding, fieldTable, problem, type Slot } from '../entries/draft.ts';
import { habitsOf, keywordValues, pagesWith } from '../entries/habits.ts';
import { type Habits, type Notation, originOf, type Row, type SourceField } from '../entries/notation.ts';
import { annotationOf, noteOf } from '../entries/notes.ts';
import type { Source } from '../entries/source.ts';
import { entryFields } from '../entries/spellings.ts';
import {
  isSameText,
  plainRows,
  type Tagged,
  taggedLines,
  taggedNames,
  taggedValues,
  tagValues,
} from '../entries/tagged.ts';
import { kindOfType, typeOfKind } from '../entries/type-names.ts';
import { addValue } from '../entries/values.ts';
import { type EndnoteType, slotByType } from './types.ts';

const TAG_LINE = /^[ \t]*(%[^\s%])(?=\s|$)/;

const TAGS = fieldTable({
  key: '%F',
  author: '%A',
  editor: '%E',
  translator: '%?',
  title: '%T',
  shortTitle: '%!',
  journal: '%J',
  container: '%B',
  series: '%S',
  volume: '%V',
  number: '%N',
  genre: '%9',
  pages: '%P',
  edition: '%7',
  publisher: '%I',
  place: '%C',
  year: '%D',
  date: '%8',
  accessed: '%[',
  doi: '%R',
  url: '%U',
  link: '%>',
  serial: '%@',
  callNumber: '%L',
  language: '%G',
  keywords: '%K',
  abstract: '%X',
  note: '%O',
  annotation: '%Z %<',
});

function slotOf(tag: string, value: string, type: EndnoteType): Slot | Role | undefined {
  const shape = SHAPES[type.kind];
  if (tag === '%Y' && shape === 'book') return 'editor';
  if (tag === '%R' && shape === 'report' && !doiOf(value)) return 'number';
  return slotByType(TAGS.get(tag), value, type);
}

function draftOf(entry: readonly SourceField[], line = 0): Draft {
  const values = new Map(entry.map(({ name, value }) => [name, value]));
  const name = values.get('%0') ?? '';
  const draft = new Draft(line);
  draft.kind = name ? kindOfType(name, 'endnote') : impliedKind((letter) => values.get(`%${letter}`));
  for (const { name: tag, value } of entry) {
    if (tag !== '%0') addValue(draft, slotOf(tag, value, { kind: draft.kind, name }), tag, value);
  }
  const habits = habitsOf(tagValues(entry, '%A'), tagValues(entry, '%K'), values.get('%P'));
  if (!tagValues(entry, '%U').some(doiOf)) habits.push('DOI once');
  draft.origin = originOf(ENDNOTE, entry, habits);
  return draft;
}

function rowsOf(work: Work, habits: Habits): Row[] {
  const { kind, details, people } = work;
  const date = withinYear(work.date);
  const translator = people.translator.length > 0 && habits.has('%?');
  return plainRows([
    ['%0', typeOfKind(kind, 'endnote')],
    ['%F', work.key],
    ['%A', taggedNames(people.author, habits)],
    [people.author.length > 0 ? '%E %Y' : '%E %Y %A', taggedNames(people.editor, habits)],
    ['%?', translator ? taggedNames(people.translator, habits) : []],
    ['%T', work.title],
    ['%!', details.shortTitle],
    [SHAPES[kind] === 'in-periodical' ? '%J %B' : '%B %J', work.container],
    [work.container ? '%S' : '%S %B', work.series],
    ['%9', work.genre],
    ['%V', work.volume],
    ['%N', work.number],
    ['%P', pagesWith(work.pages, habits, '-')],
    ['%7', work.edition],
    ['%I', work.publisher],
    ['%C', work.place],
    ['%D', date ? String(date.year) : work.date.text],
    [
      '%8',
      date && joined([partsText({ month: date.month, season: date.season }), date.day?.toString()], ' '),
    ],
    ['%[', details.accessed],
    ['%R', work.doi || details.doi],
    // Not every reader knows %R for a DOI.
    [
      '%U %>',
      [work.doi && !(work.urls.length > 0 && habits.has('DOI once')) ? doiLink(work.doi) : '', ...work.urls],
    ],
    ['%@', [details.isbn, details.issn]],
    ['%L', details.callNumber],
    ['%G', details.language],
    ['%K', keywordValues(work, habits)],
    ['%X', work.abstract],
    ['%O', noteOf(work, { translator })],
    ['%Z %<', annotationOf(work)],
  ]);
}

const ENDNOTE: Notation = {
  label: 'EndNote',
  typeField: '%0',
  fieldName: /^%[^\s%]$/,
  rowsOf,
  read: (fields) => workOf(draftOf(fields)),
  isRead: (tag) => TAGS.has(tag) || tag === '%0' || tag === '%Y',
  isSame: isSameText,
};

function* finish(entry: readonly Tagged[]): Generator<Finding> {
  const line = entry[0]?.line;
  if (line === undefined) return;
  const draft = draftOf(entry, line);
  const message = `this entry has no %0 line; its fields suggest the kind '${draft.kind}'`;
  if (!tagValues(entry, '%0').at(-1)) yield problem('warning', line, 'untyped-entry', message);
  yield draft;
}

/** Runs of tags that a blank line or a second type sets apart. */
function* paragraphs(source: Source): Generator<Tagged[]> {
  let paragraph: Tagged[] = [];
  let hasType = false;
  for (const tagged of taggedValues(source, TAG_LINE)) {
    if (tagged.isAfterGap || (tagged.name === '%0' && hasType)) {
      yield paragraph;
      [paragraph, hasType] = [[], false];
    }
    paragraph.push(tagged);
    hasType ||= tagged.name === '%0';
  }
  yield paragraph;
}

export function* readEnw(source: Source): Generator<Finding> {
  let entry: Tagged[] = [];
  let hasTitle = false;
  for (const paragraph of paragraphs(source)) {
    const has = (name: string): boolean => paragraph.some(({ name: tag }) => tag === name);
    // Abstracts and notes may end in a blank line, so that alone does not end an entry.
    if (has('%0') || (hasTitle && has('%T'))) {
      yield* finish(entry);
      [entry, hasTitle] = [[], false];
    }
    for (const tagged of paragraph) entry.push(tagged);
    hasTitle ||= has('%T');
  }
  yield* finish(entry);
}

export function* writeEnw(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield `${taggedLines(entryFields(ENDNOTE, work), ' ')}\n`;
}
