import { cleanText } from '../../text/clean.ts';
import { dateText, numericDate } from '../dates.ts';
import { Draft, type Finding, fieldTable, isRole, problem, type Role, type Slot } from '../draft.ts';
import { fromHtml } from '../html.ts';
import { kindNamed } from '../kinds.ts';
import { body, type Person, parsePerson, person } from '../people.ts';
import { unstyled } from '../styled.ts';
import { jsonObjects } from './json-objects.ts';
import { lineCounter } from './lines.ts';
import { addValue } from './tagged.ts';

type Item = Record<string, unknown>;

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

function isItem(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function textOf(value: unknown): string {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' ? unstyled(cleanText(value)) : '';
}

function personOf(name: unknown): Person {
  if (!isItem(name)) return parsePerson(textOf(name));
  const part = (key: string): string => unstyled(fromHtml(textOf(name[key]))).trim();
  const [given, particle, whole] = [
    part('given'),
    part('non-dropping-particle'),
    part('literal') || part('name'),
  ];
  // Zotero puts a surname in quotes to keep it whole.
  const family =
    `${particle}${/[-'’]$/.test(particle) ? '' : ' '}${part('family').replace(/^"(.*)"$/, '$1')}`.trim();
  if (!family && whole) return body(whole);
  if (name.isInstitution) return body(family);
  if (!given)
    return /\p{Lu}\. /u.test(family)
      ? parsePerson(family)
      : family.includes(' ') && !particle
        ? body(family)
        : person('', family);
  const [first = '', suffix] = given.split(/,!? /);
  return person(`${first} ${part('dropping-particle')}`, family, part('suffix') || suffix);
}

function dateOf(date: Item): string {
  const ends = listOf(date['date-parts']).map((parts) => {
    const [year, month, day] = listOf(parts).map((part) => Number(textOf(part)) || undefined);
    const season = textOf(date.season);
    const known = numericDate(year, month ?? (/^[1-4]$/.test(season) ? 20 + Number(season) : undefined), day);
    return year ? dateText({ ...known, season: known.season ?? (/\d:/.test(season) ? '' : season) }) : '';
  });
  return [...new Set(ends)].filter(Boolean).join('-') || textOf(date.literal) || textOf(date.raw);
}

function addVariable(draft: Draft, slot: Slot | Role | undefined, variable: string, value: unknown): void {
  if (value === null) return;
  if (slot && isRole(slot)) draft.addPerson(slot, personOf(value));
  else if (typeof value !== 'object') addValue(draft, slot, variable, textOf(value));
  else if (isItem(value) && (slot === 'date' || slot === 'accessed' || slot === 'originalDate')) {
    draft.add(slot, variable, dateOf(value));
  } else draft.skip(variable);
}

function draftOf(item: Item, line: number): Draft {
  const draft = new Draft(line);
  const { id, type, section, ...variables } = item;
  draft.kind = kindNamed(textOf(type), 'csl');
  for (const [variable, values] of Object.entries(variables)) {
    for (const value of listOf(values)) addVariable(draft, VARIABLES.get(variable), variable, value);
  }
  if (draft.kind.name === 'statute' && textOf(section))
    draft.add('note', 'section', `§ ${textOf(section).replace(/^§+ ?/, '')}`);
  else addValue(draft, undefined, 'section', textOf(section));
  // Zotero's own ids are addresses on its server; its users keep their keys in the note.
  const pinned = /^Citation Key: *(\S+)/im.exec(textOf(item.note))?.[1];
  if (!draft.peek('key'))
    addValue(draft, pinned || !textOf(id).includes('://') ? 'key' : undefined, 'id', pinned ?? textOf(id));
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

export function* readCsl(text: string): Generator<Finding> {
  const lineAt = lineCounter(text);
  for (const { start, text: source } of jsonObjects(text)) {
    const line = lineAt(start);
    const object = parseObject(source);
    for (const item of object ? itemsOf(object) : [undefined]) {
      if (isItem(item)) yield draftOf(item, line);
      else {
        const id = /"id"\s*:\s*("[^"\n]{1,100}")/.exec(source.slice(0, 1000))?.[1];
        yield problem(
          'error',
          line,
          'bad-json',
          `${id ? `item ${id}` : 'this item'} is not a valid JSON object, and was left out`,
        );
      }
    }
  }
}
