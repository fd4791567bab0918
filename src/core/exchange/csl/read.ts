import { cleanText } from '../../text/clean.ts';
import { unstyled } from '../../text/styled.ts';
import { type DateParts, dateText, numericParts, readIsoDate } from '../../work/dates.ts';
import {
  body,
  isSuffix,
  OTHERS,
  type Person,
  parsePerson,
  person,
  withDottedInitials,
} from '../../work/people.ts';
import type { Role } from '../../work/work.ts';
import { choicesOf } from '../entries/choices.ts';
import { workOf } from '../entries/compose.ts';
import { Draft, type Finding, fieldTable, isRole, problem, type Slot } from '../entries/draft.ts';
import { fromHtml } from '../entries/html.ts';
import { type Notation, type Origin, originOf } from '../entries/notation.ts';
import type { Source } from '../entries/source.ts';
import { kindOfType } from '../entries/type-names.ts';
import { addValue } from '../entries/values.ts';
import { jsonObjects } from './json-objects.ts';
import { cslRows, fromFieldValue, toFieldValue } from './variables.ts';

export type Item = Record<string, unknown>;

const VARIABLES = fieldTable({
  key: 'citation-key citekey',
  author: 'author director composer',
  editor: 'editor',
  translator: 'translator',
  title: 'title',
  subtitle: 'subtitle',
  shortTitle: 'title-short shortTitle',
  container: 'container-title',
  shortJournal: 'container-title-short journalAbbreviation short-container-title',
  series: 'collection-title',
  event: 'event event-title',
  volume: 'volume',
  issue: 'issue collection-number',
  number: 'number',
  genre: 'genre',
  pages: 'page',
  articleNumber: 'article-number',
  pageCount: 'number-of-pages',
  chapter: 'chapter-number',
  edition: 'edition',
  version: 'version',
  archive: 'archive archive_location archive-place archive_collection',
  publisher: 'publisher',
  institution: 'authority',
  place: 'publisher-place event-place publisher-location',
  date: 'issued',
  accessed: 'accessed',
  originalDate: 'original-date',
  doi: 'DOI doi',
  url: 'URL url',
  isbn: 'ISBN',
  issn: 'ISSN',
  pmid: 'PMID',
  pmcid: 'PMCID',
  callNumber: 'call-number',
  language: 'language',
  keywords: 'keyword subject categories',
  abstract: 'abstract',
  note: 'status',
  annotation: 'note annote',
});

/** What Crossref says of its own deposit, and not of the work. */
const BOOKKEEPING =
  /^(?:indexed|deposited|created|member|prefix|score|source|link|resource|relation|reference|content-domain|assertion|alternative-id|journal-issue|update-policy|.*-count|.*-type)$/;

export function isItem(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

export function stringOf(value: unknown): string {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' ? unstyled(cleanText(value)) : '';
}

function personOf(name: unknown): Person {
  if (!isItem(name)) return parsePerson(stringOf(name));
  const part = (key: string): string => unstyled(fromHtml(stringOf(name[key]))).trim();
  const particle = part('non-dropping-particle').replace(/[^-'’]$/, '$& ');
  // Zotero puts a surname in quotes to keep it whole.
  const family = particle + part('family').replace(/^"(.*)"$/, '$1');
  const whole = part('literal') || part('name');
  if (name.isInstitution || (whole && !family)) return body(whole || family);
  // A name typed into one box is a body's, unless an initial gives it away.
  if (!part('given') && !particle && family.includes(' '))
    return /\p{Lu}\. /u.test(family) ? parsePerson(family) : body(family);
  const [first = '', last = ''] = part('given').split(/,!? /);
  const [given, suffix] = isSuffix(last) ? [first, last] : [part('given'), part('suffix')];
  return withDottedInitials(person(`${given} ${part('dropping-particle')}`, family, suffix));
}

function dateOf(date: Item): string {
  const season = stringOf(date.season);
  const [from = {}, end] = listOf(date['date-parts']).map((parts): DateParts => {
    const [year, month, day] = listOf(parts).map((part) => Number(stringOf(part)) || undefined);
    if (!year) return {};
    // Zotero keeps the time of day in `season`.
    if (month || /^$|\d:/.test(season)) return numericParts(year, month, day);
    return /^[1-4]$/.test(season) ? numericParts(year, 20 + Number(season)) : { year, season };
  });
  const text = from.year && dateText({ ...from, end, isCirca: Boolean(date.circa) });
  const raw = stringOf(date.raw);
  return text || stringOf(date.literal) || (readIsoDate(raw)?.text ?? raw);
}

function addVariable(draft: Draft, slot: Slot | Role | undefined, variable: string, value: unknown): void {
  if (value === null) return;
  if (slot && isRole(slot)) draft.addPerson(slot, personOf(value));
  else if (slot === 'annotation' && typeof value === 'string')
    draft.add(slot, variable, fromHtml(stringOf(value)));
  else if (typeof value !== 'object') addValue(draft, slot, variable, stringOf(value));
  else if (isItem(value) && (slot === 'date' || slot === 'accessed' || slot === 'originalDate')) {
    draft.add(slot, variable, dateOf(value));
  } else draft.skip(variable, JSON.stringify(value));
}

/** JSON with its keys in order, and without the empty parts of names. */
const inOrder = (value: unknown): string =>
  JSON.stringify(value, (_, each) =>
    isItem(each)
      ? Object.fromEntries(
          Object.entries(each)
            .filter(([, part]) => part !== '')
            .sort(),
        )
      : each,
  );

export const CSL: Notation = {
  label: 'CSL',
  typeField: 'type',
  fieldName: /^[\w-]+$/,
  rowsOf: cslRows,
  read: (fields) =>
    workOf(cslDraft(Object.fromEntries(fields.map(({ name, value }) => [name, fromFieldValue(value)])), 0)),
  isRead: (name) => VARIABLES.has(name) || /^(?:id|type|section|custom)$/.test(name),
  isSame(name, one, other) {
    const [a, b] = [one, other].map(fromFieldValue);
    const squeezed = (text: unknown): string => String(text).replace(/\s+/g, ' ').trim();
    return name === 'abstract' ? squeezed(a) === squeezed(b) : inOrder(a) === inOrder(b);
  },
};

function itemOrigin(item: Item): Origin {
  // CSL allows no date without parts.
  const isVoid = (value: unknown): boolean =>
    value === null || value === undefined || (isItem(value) && 'date-parts' in value && !dateOf(value));
  const fields = Object.entries(item).flatMap(([name, value]) =>
    isVoid(value) ? [] : { name, value: toFieldValue(value) },
  );
  const date = [item.issued, item.accessed].find(isItem);
  const [year, month] = listOf(listOf(date?.['date-parts'])[0]);
  const choices = choicesOf([], [stringOf(item.keyword)], stringOf(item.page));
  if (typeof year === 'string') choices.push('quoted years');
  if (typeof month === 'string') choices.push('quoted months');
  return originOf(CSL, fields, choices);
}

export function cslDraft(item: Item, line: number): Draft {
  const draft = new Draft(line);
  const { id, type, section, custom, ...variables } = item;
  const isCrossref = Array.isArray(item.title) || 'deposited' in item;
  if (isCrossref) draft.label = 'Crossref';
  else draft.origin = itemOrigin(item);
  draft.kind = kindOfType(stringOf(type), 'csl');
  const containers = listOf(item['container-title']);
  // Crossref names a chapter's series, then its book.
  if (draft.shape === 'in-book' && containers.length === 2) {
    [variables['collection-title'], variables['container-title']] = containers;
  }
  for (const [variable, values] of Object.entries(variables)) {
    if (isCrossref && BOOKKEEPING.test(variable)) continue;
    for (const value of listOf(values)) addVariable(draft, VARIABLES.get(variable), variable, value);
  }
  for (const role of isItem(custom) ? listOf(custom['et-al']) : [])
    if (role === 'author' || role === 'editor' || role === 'translator') draft.addPerson(role, OTHERS);
  if (draft.kind === 'statute' && stringOf(section))
    draft.add('note', 'section', `§ ${stringOf(section).replace(/^§+ ?/, '')}`);
  else addValue(draft, undefined, 'section', stringOf(section));
  // Zotero's own ids are addresses on its server; its users keep their keys in the note.
  const pinned = /^Citation Key: *(\S+)/im.exec(stringOf(item.note))?.[1];
  const isKey = pinned || !stringOf(id).includes('://');
  if (!draft.peek('key')) addValue(draft, isKey ? 'key' : undefined, 'id', pinned ?? stringOf(id));
  return draft;
}

/** The items within an envelope, as Crossref, Zotero and Pandoc send them; else the object itself. */
function itemsOf(object: Item): unknown[] {
  const inner = isItem(object.message) ? object.message : object;
  const list = inner.items ?? inner.references;
  return Array.isArray(list) && !('type' in inner) ? list : [inner];
}

function parseObject(text: string): Item | undefined {
  // A comma before a closing bracket is the usual slip in a file edited by hand.
  for (const attempt of [text, text.replace(/,(?=\s*[\]}])/g, '')]) {
    try {
      return JSON.parse(attempt);
    } catch {}
  }
  return undefined;
}

export function* readCsl(source: Source): Generator<Finding> {
  for (const { line, text } of jsonObjects(source)) {
    const object = parseObject(text);
    for (const item of object ? itemsOf(object) : [undefined]) {
      if (isItem(item)) yield cslDraft(item, line);
      else {
        const id = /"id"\s*:\s*("[^"\n]{1,100}")/.exec(text.slice(0, 1000))?.[1];
        const message = `${id ? `item ${id}` : 'this item'} is not a valid JSON object, and was left out`;
        yield problem('error', line, 'bad-json', message);
      }
    }
  }
}
