import { doiOf } from '../../work/links.ts';
import { Draft, type Finding, fieldTable, type Progress, problem, type Role, type Slot } from '../draft.ts';
import { impliedKind, kindNamed } from '../kinds.ts';
import { type EndnoteType, slotByType } from './endnote.ts';
import { type Tagged, taggedValues } from './tagged.ts';
import { addValue } from './values.ts';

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
  const { shape } = type.kind;
  if (tag === '%Y' && shape === 'book') return 'editor';
  if (tag === '%R' && shape === 'report' && !doiOf(value)) return 'number';
  return slotByType(TAGS.get(tag), value, type);
}

function* finish(entry: readonly Tagged[]): Generator<Finding> {
  const line = entry[0]?.line;
  if (line === undefined) return;
  const values = new Map(entry.map(({ tag, value }) => [tag, value]));
  const name = values.get('%0') ?? '';
  const draft = new Draft(line);
  draft.kind = name ? kindNamed(name, 'endnote') : impliedKind((letter) => values.get(`%${letter}`));
  if (!name)
    yield problem(
      'warning',
      line,
      'untyped-entry',
      `this entry has no %0 line; its fields suggest the kind '${draft.kind.name}'`,
    );
  for (const { tag, value } of entry) {
    if (tag !== '%0') addValue(draft, slotOf(tag, value, { kind: draft.kind, name }), tag, value);
  }
  yield draft;
}

/** Runs of tags that a blank line or a second type sets apart. */
function* paragraphs(text: string, progress: Progress): Generator<Tagged[]> {
  let paragraph: Tagged[] = [];
  let hasType = false;
  for (const tagged of taggedValues(text, TAG_LINE, progress)) {
    if (tagged.isAfterGap || (tagged.tag === '%0' && hasType)) {
      yield paragraph;
      [paragraph, hasType] = [[], false];
    }
    paragraph.push(tagged);
    hasType ||= tagged.tag === '%0';
  }
  yield paragraph;
}

export function* readEnw(text: string, progress: Progress): Generator<Finding> {
  let entry: Tagged[] = [];
  let hasTitle = false;
  for (const paragraph of paragraphs(text, progress)) {
    const has = (name: string): boolean => paragraph.some(({ tag }) => tag === name);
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
