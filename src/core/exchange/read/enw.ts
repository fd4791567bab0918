import { Draft, type Finding, fieldTable, problem, type Role, type Slot } from '../draft.ts';
import { type Kind, kindNamed } from '../kinds.ts';
import { doiOf } from '../links.ts';
import { addValue, type Tagged, taggedValues } from './tagged.ts';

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

function slotOf(tag: string, value: string, { shape }: Kind): Slot | Role | undefined {
  if (tag === '%Y' && shape !== 'in-book') return 'editor';
  if (tag === '%7' && shape === 'in-periodical') return undefined;
  if (tag === '%@' && shape === 'report' && !/^[\d-]{8,}X?\b/.test(value)) return 'number';
  if (tag === '%R' && shape === 'report' && !doiOf(value)) return 'number';
  return TAGS.get(tag);
}

function* finish(entry: readonly Tagged[]): Generator<Finding> {
  const line = entry[0]?.line;
  if (line === undefined) return;
  const draft = new Draft(line);
  const type = entry.find(({ tag }) => tag === '%0');
  if (!type)
    yield problem('warning', line, 'untyped-entry', 'this entry has no %0 line, so its kind is unknown');
  draft.kind = kindNamed(type?.value ?? '', 'endnote');
  for (const { tag, value } of entry)
    if (tag !== '%0') addValue(draft, slotOf(tag, value, draft.kind), tag, value);
  yield draft;
}

/** Runs of tags that a blank line or a second type sets apart. */
function* paragraphs(text: string): Generator<Tagged[]> {
  let paragraph: Tagged[] = [];
  let hasType = false;
  for (const tagged of taggedValues(text, TAG_LINE)) {
    if (tagged.isAfterGap || (tagged.tag === '%0' && hasType)) {
      yield paragraph;
      [paragraph, hasType] = [[], false];
    }
    paragraph.push(tagged);
    hasType ||= tagged.tag === '%0';
  }
  yield paragraph;
}

export function* readEnw(text: string): Generator<Finding> {
  let entry: Tagged[] = [];
  let hasTitle = false;
  for (const paragraph of paragraphs(text)) {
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
