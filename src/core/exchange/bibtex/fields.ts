/** What the fields of BibTeX and BibLaTeX mean. */

import { unstyled } from '../../text/styled.ts';
import { readIsoDate } from '../../work/dates.ts';
import { joinList, splitList } from '../../work/details.ts';
import type { Kind } from '../../work/kinds.ts';
import { isLink } from '../../work/links.ts';
import { isNamedNumber, joined, withSubtitle } from '../../work/wording.ts';
import type { Role } from '../../work/work.ts';
import { Draft, fieldTable, isRole, type Slot, VERBATIM } from '../entries/draft.ts';
import { fromHtml } from '../entries/html.ts';
import type { Fields } from '../entries/notation.ts';
import { phrases } from '../entries/tables.ts';
import { kindOfType } from '../entries/type-names.ts';
import { verbatim } from './braces.ts';
import { namesOf } from './names.ts';
import { fromTex, type TexContext } from './tex.ts';

const FIELDS = fieldTable({
  author: 'author',
  editor: 'editor',
  translator: 'translator',
  title: 'title',
  subtitle: 'subtitle',
  shortTitle: 'shorttitle',
  journal: 'journal journaltitle',
  shortJournal: 'shortjournal journal-iso abbrev_source_title',
  book: 'booktitle',
  container: 'maintitle',
  series: 'series',
  event: 'eventtitle',
  volume: 'volume',
  number: 'number',
  issue: 'issue',
  genre: 'type',
  pages: 'pages',
  articleNumber: 'eid articleno article-number art_number elocation-id',
  pageCount: 'pagetotal numpages',
  chapter: 'chapter',
  edition: 'edition',
  version: 'version',
  publisher: 'publisher',
  institution: 'institution school organization',
  place: 'address location venue',
  year: 'year',
  month: 'month',
  day: 'day',
  date: 'date',
  accessed: 'urldate lastaccessed',
  originalDate: 'origdate origyear',
  doi: 'doi',
  url: 'url uri',
  link: 'ee link pdf epub adsurl bdsk-url-1',
  isbn: 'isbn isbn-13',
  issn: 'issn eissn',
  pmid: 'pmid pubmed_id',
  pmcid: 'pmcid',
  arxiv: 'arxivid',
  callNumber: 'lccn',
  language: 'language langid',
  keywords: 'keywords keyword author_keywords keywords-plus mendeley-tags',
  abstract: 'abstract abstractnote',
  note: 'note addendum howpublished pubstate titleaddon',
  sortName: 'sortname',
  sortTitle: 'sorttitle',
  otherKeys: 'ids',
  groups: 'groups',
  file: 'file',
  annotation: 'annote annotation comment comments review notes',
});

/** The names of the fields with one meaning, the usual one first. */
export const namesFor = (slot: Slot): string =>
  [...FIELDS.keys()].filter((name) => FIELDS.get(name) === slot).join(' ');

/** Fields that say how to read others, or that are joined to others. */
const SPENT = new Set('crossref xdata archiveprefix eprinttype booksubtitle journalsubtitle'.split(' '));
/** What exporters put in `note`, though nobody would want it printed. */
const EXPORTER_NOTE =
  /^(?:cited by|export date|publisher:|_?eprint:|isbn:|place:|oclc:|pmid:|number:|conference name:|google-books-id|zscc)/i;

/** The genre that an entry's type implies, or that BibLaTeX's `type` names by a key. */
const GENRES = phrases(`phdthesis PhD thesis; mastersthesis Master's thesis; mathesis Master's thesis;
techreport Technical Report; resreport Research Report`);
const STATES = phrases('inpress In press; inpreparation In preparation');

export const isKnownField = (name: string): boolean =>
  FIELDS.has(name) || name === 'eprint' || SPENT.has(name);

export const TEX_FIELDS = new Set(['booksubtitle', 'journalsubtitle', 'key']);
for (const [name, slot] of FIELDS) {
  const isLiteral = !isRole(slot) && (VERBATIM.has(slot) || /^(?:groups|file|arxiv)$/.test(slot));
  if (!isLiteral && !name.endsWith('date')) TEX_FIELDS.add(name);
}
const PRINTED_FIELDS = new Set(
  [...TEX_FIELDS].filter((name) => !/^(?:abstract|annotation|keywords)$/.test(FIELDS.get(name) ?? '')),
);

/** Whether a field holds TeX, and not an address, a path or a key. */
export const isTex = (name: string): boolean => TEX_FIELDS.has(name);
/** Whether it is TeX that the usual styles print. */
export const isPrinted = (name: string): boolean => PRINTED_FIELDS.has(name);

/** The paths in JabRef's `name:path:type;…`, which Zotero and Mendeley write too, or in a bare list. */
function pathsIn(tex: string): string[] {
  const files = tex.replace(/\$\\backslash\$/g, '\\').match(/(?:\\.|[^;])+/g) ?? [];
  return files.map((file) => {
    const [, path] = /^(?:\\.|[^:])*:(.+?):[^:\\]*(?::https?\\?:.*)?$/.exec(file) ?? [];
    return path ? path.replace(/\{?\\([\\:;_])\}?/g, '$1') : file;
  });
}

export const first = (fields: Fields, name: string): string => fields.get(name)?.[0] ?? '';

/** Then `title` is the book's. */
function hasChapterTitle(fields: Fields): boolean {
  return !fields.has('booktitle') && /\p{L}{3}\S? \p{L}/u.test(first(fields, 'chapter'));
}

function entryKind(type: string, fields: Fields): Kind {
  const kind = kindOfType(type, 'bibtex');
  const hasContainer = fields.has('booktitle') || fields.has('journal') || fields.has('maintitle');
  // BibTeX's `@inbook` names only the book, and Scopus calls a chapter `@book`.
  if (type === 'inbook' && !hasContainer && !hasChapterTitle(fields)) return 'book';
  if (/^book chapter$/i.test(first(fields, 'type')) && hasContainer) return 'chapter';
  return kind;
}

function slotOf(name: string, tex: string, fields: Fields): Slot | Role | undefined {
  if (name === 'eprint') {
    const archive = (first(fields, 'archiveprefix') || first(fields, 'eprinttype')).toLowerCase();
    if (isLink(tex)) return 'link';
    if (archive === 'pubmed' || archive === 'pmid') return 'pmid';
    return archive === 'arxiv' || /^(?:arxiv:)?\d{4}\.\d{4,5}(?:v\d+)?$/i.test(tex) ? 'arxiv' : undefined;
  }
  if ((name === 'chapter' || name === 'title') && hasChapterTitle(fields))
    return name === 'title' ? 'book' : 'title';
  const slot = FIELDS.get(name);
  if (slot === 'note' && /^(?:\\url\{[^{}]*\}|\S+)$/.test(tex) && isLink(verbatim(tex))) return 'url';
  return slot === 'note' && EXPORTER_NOTE.test(tex) ? 'annotation' : slot;
}

function fieldText(slot: Slot, tex: string, fields: Fields, context: TexContext): string {
  const read = (source: string): string => fromHtml(fromTex(source, context));
  if (VERBATIM.has(slot)) return verbatim(tex);
  if (slot === 'arxiv') return verbatim(tex).replace(/^arxiv:/i, '');
  if (slot === 'date' || slot === 'originalDate') return readIsoDate(verbatim(tex))?.text ?? read(tex);
  if (slot === 'note') return STATES.get(tex) ?? read(tex);
  if (slot === 'genre') return GENRES.get(tex) ?? read(tex);
  const subtitle = slot === 'book' ? 'booksubtitle' : slot === 'journal' && 'journalsubtitle';
  return subtitle && fields.has(subtitle)
    ? withSubtitle(read(tex), read(first(fields, subtitle)))
    : read(tex);
}

/** `{\noopsort{Kolk}}` before a name or a title says what it is filed under. */
function addSortHints(draft: Draft, fields: Fields, context: TexContext): void {
  if (!['author', 'editor', 'title'].some((name) => first(fields, name).includes('\\noopsort'))) return;
  const hint = (name: string): string =>
    unstyled(fromTex(/^\{*\\noopsort\{([^{}]*)\}/.exec(first(fields, name))?.[1] ?? '', context));
  const [name, title] = [hint(fields.has('author') ? 'author' : 'editor'), hint('title')];
  const given = (draft.people.author[0] ?? draft.people.editor[0])?.given;
  if (name && !draft.peek('sortName')) draft.add('sortName', 'author', joined([name, given], ', '));
  if (title && !draft.peek('sortTitle')) draft.add('sortTitle', 'title', title + draft.peek('title'));
}

/** The type and the key are handled as fields. */
export const TYPE = '@type';
export const KEY = '@key';
/** A `crossref` to an entry that was found. */
export const PARENT = '@parent';
/** The names of the fields that it gave, apart by blanks. */
export const INHERITED = '@inherited';

/** `paths` has the path of each of the file's groups. */
export function draftOf(
  fields: Fields,
  line: number,
  context: TexContext,
  paths?: ReadonlyMap<string, string>,
): Draft {
  const [type, key] = [first(fields, TYPE), first(fields, KEY)];
  const draft = new Draft(line);
  draft.kind = entryKind(type, fields);
  draft.add('key', 'key', key);
  fields.forEach((values, name) => {
    if (SPENT.has(name) || name[0] === '@') return;
    for (const tex of values) {
      const slot = slotOf(name, tex, fields);
      if (!slot) draft.skip(name, tex);
      else if (slot === 'groups')
        draft.add(
          slot,
          name,
          joinList(splitList(tex.replaceAll('\\,', ',,')).map((group) => paths?.get(group) ?? group)),
        );
      else if (slot === 'file') for (const path of pathsIn(tex)) draft.add(slot, name, path);
      else if (!isRole(slot)) draft.add(slot, name, fieldText(slot, tex, fields, context));
      else for (const person of namesOf(tex, context, draft)) draft.addPerson(slot, person);
    }
  });
  addSortHints(draft, fields, context);
  const isNamedByNumber = type === 'techreport' && isNamedNumber(draft.peek('number'));
  if (!draft.peek('genre') && !isNamedByNumber) draft.add('genre', 'type', GENRES.get(type) ?? '');
  return draft;
}
