/** Reads and writes EndNote's tagged format. */

import { impliedKind, SHAPES } from '../../work/kinds.ts';
import { doiOf } from '../../work/links.ts';
import type { Role, Work } from '../../work/work.ts';
import { choicesOf } from '../entries/choices.ts';
import { workOf } from '../entries/compose.ts';
import { Draft, type Finding, fieldTable, problem, type Slot } from '../entries/draft.ts';
import { type Notation, originOf, type SourceField } from '../entries/notation.ts';
import type { Source } from '../entries/source.ts';
import { entryFields } from '../entries/spellings.ts';
import { isSameText, type Tagged, taggedLines, taggedValues, tagValues } from '../entries/tagged.ts';
import { plainValue, taggedRows } from '../entries/tagged-rows.ts';
import { kindOfType } from '../entries/type-names.ts';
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
  const choices = choicesOf(tagValues(entry, '%A'), tagValues(entry, '%K'), values.get('%P'));
  if (!tagValues(entry, '%U').some(doiOf)) choices.push('DOI once');
  draft.origin = originOf(ENDNOTE, entry, choices);
  return draft;
}

const ENDNOTE: Notation = {
  label: 'EndNote',
  typeField: '%0',
  fieldName: /^%[^\s%]$/,
  rowsOf: (work, choices) => taggedRows('endnote', work, choices),
  spell: plainValue,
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
