/** The fields that a work has in BibTeX or BibLaTeX, as TeX in Unicode. */

import { singleSpaced } from '../../text/clean.ts';
import type { Styled } from '../../text/styled.ts';
import { isoDate, readDate, type WorkDate } from '../../work/dates.ts';
import { type Kind, SHAPES } from '../../work/kinds.ts';
import { doiOf } from '../../work/links.ts';
import { MONTHS } from '../../work/months.ts';
import { isEastAsian, joinWords, type Person, suffixesOf } from '../../work/people.ts';
import { joined } from '../../work/wording.ts';
import type { Work } from '../../work/work.ts';
import { workOf } from '../entries/compose.ts';
import { withinYear } from '../entries/dates.ts';
import { GIVEN_FIRST, habitsOf, keywordValues, pagesWith } from '../entries/habits.ts';
import { fromHtml } from '../entries/html.ts';
import {
  type Fields,
  fieldsByName,
  type Habits,
  type Notation,
  type Origin,
  type Row,
} from '../entries/notation.ts';
import { annotationOf, noteOf } from '../entries/notes.ts';
import { kindOfType, typeOfKind } from '../entries/type-names.ts';
import { groupEnd, splitOutsideBraces, verbatim } from './braces.ts';
import { escapeTex, protectCapitals, toAscii, toTex, withLetters, withoutSpelling } from './characters.ts';
import { draftOf, first, isKnownField, isPrinted, isTex, KEY, TEX_FIELDS, TYPE } from './fields.ts';
import { groupName } from './groups.ts';
import { namesOf, splitNameList } from './names.ts';
import { fromTex, type TexContext } from './tex.ts';

export const BIBLATEX = 'as BibLaTeX';
export const BIBTEX_LINES = { label: 'BibTeX', fieldName: /^(?:@\w+|[^\s=,{}()"#%@]+(?:\s\w+){0,3})$/ };

export const isNameList = (name: string): boolean => /^(?:author|editor|translator|sortname)$/.test(name);

const BIBLATEX_TYPES: Partial<Record<Kind, string>> = {
  entry: 'inreference',
  report: 'report',
  thesis: 'thesis',
  standard: 'standard',
  patent: 'patent',
  preprint: 'online',
  'web page': 'online',
  'blog post': 'online',
  dataset: 'dataset',
  software: 'software',
  letter: 'letter',
  case: 'jurisdiction',
  statute: 'legislation',
  film: 'video',
  recording: 'audio',
  artwork: 'artwork',
};
/** The genres that BibTeX's types imply, with the keys by which BibLaTeX's `type` names them. */
const GENRE_KEYS = new Map([
  ['PhD thesis', 'phdthesis'],
  ["Master's thesis", 'mathesis'],
  ['Technical Report', 'techreport'],
]);

function typeOf({ kind, genre, note, people }: Work, isBiblatex: boolean): string {
  if (isBiblatex && kind === 'book' && people.author.length === 0 && people.editor.length > 0)
    return 'collection';
  if (isBiblatex) return BIBLATEX_TYPES[kind] ?? typeOfKind(kind, 'bibtex');
  return kind === 'thesis' && /master|\bM\.? ?(?:Sc?|A)\b/i.test(genre || note)
    ? 'mastersthesis'
    : typeOfKind(kind, 'bibtex');
}

function nameToTex(name: Person, habits: Habits): string {
  const { given, particle, family, isBody } = name;
  const suffix = suffixesOf(name);
  const part = (text: string): string =>
    /,|(?:^| )and(?: |$)/i.test(text) ? `{${escapeTex(text)}}` : escapeTex(text);
  if (isBody || (!given && !suffix && family.includes(' '))) return `{${escapeTex(family)}}`;
  // Given names can stand first where BibTeX would still find the start of the surname.
  if (given && !suffix && !/^\p{Lu}.* /u.test(family) && !isEastAsian(name) && habits.has(GIVEN_FIRST))
    return joinWords(part(given), particle, part(family));
  return joined([part(joinWords(particle, family)), suffix && part(suffix), part(given)], ', ');
}

function namesToTex(names: readonly Person[], habits: Habits): string {
  let tex = '';
  for (const name of names) tex += (tex && ' and ') + nameToTex(name, habits);
  return tex;
}

/** The usual fonts of TeX have other characters in the places of these. */
const printed = (tex: string): string => (/[<>|]/.test(tex) ? tex.replace(/[<>|]/g, '$$$&$$') : tex);
const printedTitle = (tex: string): string => printed(protectCapitals(tex));

/** The habit of putting all of a field in braces. Each is made once, since every field of every entry asks. */
const BRACED = new Map([...TEX_FIELDS].map((name) => [name, `{${name}}`]));
const isBraced = (name: string, habits: Habits): boolean => habits.has(BRACED.get(name) ?? `{${name}}`);

function textToTex(text: Styled, name: string, habits: Habits): string {
  if (!text) return '';
  if (isBraced(name, habits)) return `{${toTex(text)}}`;
  if (!isPrinted(name)) {
    const tex = toTex(text.replaceAll('\n', ' '));
    return /[&%#_]/.test(text) && habits.has(`unescaped ${name}`) ? tex.replace(/\\(?=[&%#_])/g, '') : tex;
  }
  return toTex(text, name === 'title' ? printedTitle : printed);
}

function dateRows(date: WorkDate, isBiblatex: boolean, habits: Habits): Row[] {
  const iso = isBiblatex ? isoDate(date) : '';
  const parts = withinYear(date);
  const rows: Row[] = [
    ['year', parts ? String(parts.year) : textToTex(date.text, 'year', habits)],
    ['month', MONTHS[(parts?.month ?? 0) - 1] ?? toTex(parts?.season ?? '')],
    ['day', parts?.day ? String(parts.day) : ''],
  ];
  if (!iso) return rows;
  // Some entries have their date both ways, for either program.
  const year = habits.has('year');
  return year && !habits.has('date') ? rows : [['date', iso], ...(year ? rows.slice(0, 1) : [])];
}

/** JabRef's form, unless the entry had bare paths. */
function filesToTex(files: readonly string[], habits: Habits): string {
  if (habits.has('bare paths')) return files.join(';');
  const typeOfFile = (path: string): string => /\.(\w{1,5})$/.exec(path)?.[1]?.toUpperCase() ?? '';
  return files.map((path) => `:${path.replace(/[\\:;]/g, '\\$&')}:${typeOfFile(path)}`).join(';');
}

function publisherNames(kind: Kind, isBiblatex: boolean): string {
  if (kind === 'thesis' && !isBiblatex) return 'school institution organization publisher';
  if (kind === 'manual' || (isBiblatex && /web page|blog post/.test(kind)))
    return 'organization publisher institution';
  const isIssued = kind === 'report' || kind === 'thesis';
  return isIssued ? 'institution school organization publisher' : 'publisher institution school organization';
}

/** The names of the fields that the two call differently, each with the dialect's own first. */
function dialectNames(either: (bibtex: string, biblatex: string) => string) {
  const journal = either('journal', 'journaltitle');
  const annotation = `${either('annote', 'annotation')} comment comments review notes`;
  return {
    book: `booktitle maintitle ${journal} eventtitle`,
    journal: `${journal} shortjournal booktitle`,
    place: `${either('address', 'location')} venue`,
    archive: either('archiveprefix', 'eprinttype'),
    annotation,
    onlyNote: `${annotation} note`,
  };
}
const BIBTEX_NAMES = dialectNames((bibtex, biblatex) => `${bibtex} ${biblatex}`);
const BIBLATEX_NAMES = dialectNames((bibtex, biblatex) => `${biblatex} ${bibtex}`);

const linkToTex = (address: string): string => address.replace(/[{}\\]/g, encodeURIComponent);
const dateToTex = (text: string): string => isoDate(readDate(text)) || toTex(text);
const keyToTex = (key: string): string => key.replace(/[\s,={}\\%#"]+/g, '-');

const pagesToTex = (pages: string, _name: string, habits: Habits): string =>
  pagesWith(escapeTex(pages), habits, '–').replaceAll('–', '--');

const detailRows = (details: Work['details'], archiveNames: string): Row[] => [
  ['urldate lastaccessed', details.accessed, dateToTex],
  ['origdate origyear', details.originalDate, dateToTex],
  ['eprint arxivid', details.arxiv, linkToTex],
  [archiveNames, details.arxiv && 'arXiv'],
  ['isbn isbn-13', details.isbn, textToTex],
  ['issn eissn', details.issn, textToTex],
  ['pmid pubmed_id', details.pmid, textToTex],
  ['pmcid', details.pmcid, textToTex],
  ['lccn', details.callNumber, textToTex],
  ['language langid', details.language, textToTex],
  ['shorttitle', details.shortTitle, textToTex],
  ['shortjournal journal-iso abbrev_source_title', details.shortJournal, textToTex],
  ['eventtitle', details.event, textToTex],
  ['pagetotal numpages', details.pageCount, textToTex],
  ['sortname', details.sortName, textToTex],
  ['sorttitle', details.sortTitle, textToTex],
];

function rowsOf(work: Work, habits: Habits): Row[] {
  const { kind, details, people } = work;
  const isBiblatex = habits.has(BIBLATEX);
  const names = isBiblatex ? BIBLATEX_NAMES : BIBTEX_NAMES;
  const [, title = work.title, subtitle] =
    (/: /.test(work.title) && habits.has('subtitle') && /^(.*?): (.*)$/.exec(work.title)) || [];
  const isInBook = SHAPES[kind] === 'in-book' || (SHAPES[kind] !== 'in-periodical' && work.isInBook);
  const genreKey = GENRE_KEYS.get(work.genre);
  const apart = {
    version: work.version !== '' && (isBiblatex || habits.has('version')),
    translator: people.translator.length > 0 && (isBiblatex || habits.has('translator')),
  };
  const note = noteOf(work, apart);
  const rows: Row[] = [
    [TYPE, typeOf(work, isBiblatex)],
    [KEY, work.key, keyToTex],
    ['author', namesToTex(people.author, habits)],
    ['editor', namesToTex(people.editor, habits)],
    ['translator', apart.translator ? namesToTex(people.translator, habits) : ''],
    ['title', title, textToTex],
    ['subtitle', subtitle, textToTex],
    [isInBook ? names.book : names.journal, work.container, textToTex],
    [work.container ? 'series' : 'series maintitle journal', work.series, textToTex],
    genreKey
      ? ['type', isBiblatex ? genreKey : '']
      : ['type', work.genre || (kind === 'thesis' ? 'Thesis' : ''), textToTex],
    ['volume', work.volume, textToTex],
    ['number issue', work.number, textToTex],
    ['chapter', details.chapter, textToTex],
    ['pages eid articleno article-number art_number elocation-id', work.pages, pagesToTex],
    ['edition', work.edition, textToTex],
    ['version', apart.version ? work.version : '', textToTex],
    [publisherNames(kind, isBiblatex), work.publisher, textToTex],
    [names.place, work.place, textToTex],
  ];
  rows.push(
    ...dateRows(work.date, isBiblatex, habits),
    ['note howpublished addendum titleaddon', note, textToTex],
    ['doi', work.doi || details.doi, linkToTex],
    ['url uri ee link pdf epub adsurl', work.urls[0], linkToTex],
  );
  if (Object.keys(details).length > 0) rows.push(...detailRows(details, names.archive));
  rows.push(
    [
      'keywords keyword author_keywords keywords-plus mendeley-tags',
      keywordValues(work, habits, ', ')[0],
      textToTex,
    ],
    ['abstract abstractnote', work.abstract, textToTex],
    [note ? names.annotation : names.onlyNote, annotationOf(work), textToTex],
  );
  if (work.otherKeys.length > 0) rows.push(['ids', work.otherKeys.map(keyToTex).join(', ')]);
  if (work.groups.length > 0)
    rows.push(['groups', work.groups.map((group) => groupName(group).replaceAll(',', '\\,')).join(', ')]);
  if (work.files.length > 0) rows.push(['file', filesToTex(work.files, habits)]);
  return rows;
}

/** Between words: a blank that is outside mathematics, and does not end a command. */
function wordsOfTex(tex: string): string[] {
  if (!/[\\$]|\{[^{}]*[{ ]/.test(tex)) return tex.split(' ').filter(Boolean);
  const words: string[] = [];
  let isOpen = false;
  for (const word of splitOutsideBraces(tex, /(?<!\\[a-zA-Z]*) /g)) {
    words.push(isOpen ? `${words.pop()} ${word}` : word);
    if (word.includes('$')) isOpen = (words.at(-1)?.match(/(?<!\\)\$/g)?.length ?? 0) % 2 === 1;
  }
  return words;
}

/** The words or names that are spelled otherwise than we would. `shown` gives what two spellings must share. */
function piecesBy(shown: (name: string, tex: string) => string, context: TexContext): Notation['pieces'] {
  const split = (name: string, tex: string): string[] =>
    isNameList(name) ? splitNameList(tex) : wordsOfTex(tex);
  const between = (name: string): string => (isNameList(name) ? ' and ' : ' ');
  const isBracedText = (name: string, habits: Habits): boolean => !isNameList(name) && isBraced(name, habits);
  const respelled = (name: string, piece: string, habits: Habits): string => {
    if (isNameList(name)) return namesToTex(namesOf(piece, context), habits);
    const tex = textToTex(singleSpaced(fromHtml(fromTex(piece, context))), name, habits);
    return isBracedText(name, habits) ? tex.slice(1, -1) : tex;
  };
  return {
    find(name, tex, written, habits) {
      if (!isTex(name)) return '';
      const gap = between(name);
      const all = gap + written + gap;
      const isOdd = (piece: string): boolean =>
        (isNameList(name) ? !all.includes(gap + piece + gap) : !/^\p{L}[\p{Ll}.,:]*$/u.test(piece)) &&
        shown(name, piece) !== shown(name, respelled(name, piece, habits));
      return split(name, isBracedText(name, habits) ? tex.slice(1, -1) : tex)
        .filter(isOdd)
        .join(gap);
    },
    restore(name, pieces, tex, habits) {
      const gap = between(name);
      const hasBraces = isBracedText(name, habits);
      let [done, rest] = ['', gap + (hasBraces ? tex.slice(1, -1) : tex) + gap];
      for (const piece of split(name, pieces)) {
        const plain = gap + respelled(name, piece, habits);
        const at = rest.indexOf(plain + gap);
        if (at >= 0) [done, rest] = [done + rest.slice(0, at) + gap + piece, rest.slice(at + plain.length)];
      }
      const restored = (done + rest).slice(gap.length, -gap.length);
      return hasBraces ? `{${restored}}` : restored;
    },
  };
}

/** `macros` are those that the entry may use. `isBiblatex` keeps `$\alpha$` apart from `α`, which it would not write so. */
export function bibtexNotation(macros: TexContext['macros'], isBiblatex: boolean): Notation {
  const context: TexContext = { macros, unknown: new Set(), used: new Set() };
  const shown = (name: string, tex: string): string => {
    const plain = withoutSpelling(tex);
    if (isNameList(name)) return plain.replaceAll(' AND ', ' and ').replace(/ ?, ?/g, ', ');
    if (/^(?:pages|keywords?|groups|ids)$/.test(name)) return plain.replace(/ ?([-,;]) ?/g, '$1');
    return isPrinted(name) && !isBiblatex ? toAscii(plain) : plain;
  };
  return {
    label: BIBTEX_LINES.label,
    fieldName: BIBTEX_LINES.fieldName,
    typeField: TYPE,
    rowsOf,
    read: (fields) => workOf(draftOf(fieldsByName(fields), 0, context)),
    isRead: (name) => name === TYPE || name === KEY || isKnownField(name),
    agrees(name, values, { kind, doi, urls, people }) {
      const tex = values.length === 1 ? (values[0] ?? '') : '';
      if (name === TYPE) return tex !== 'inbook' && kindOfType(tex, 'bibtex') === kind;
      if (name === 'doi') return doiOf(verbatim(tex)) === doi;
      if (name === 'url' || name === 'uri') return urls.length > 0 && String(values) === String(urls);
      const names = (name === 'author' || name === 'editor') && people[name];
      return names && JSON.stringify(namesOf(tex, context)) === JSON.stringify(names);
    },
    isSame: (name, one, other) => shown(name, one) === shown(name, other),
    pieces: piecesBy(shown, context),
  };
}

/** Gives the entry that some fields make, for a record to keep what it needs of. */
export function entryOrigins(macros: TexContext['macros']): (fields: Fields, empty: string[]) => Origin {
  const notations = [bibtexNotation(macros, false), bibtexNotation(macros, true)] as const;
  return (fields, empty) => {
    const isBiblatex = fields.has('date') || fields.has('journaltitle');
    const keywords =
      first(fields, 'keywords') || first(fields, 'keyword') || first(fields, 'author_keywords');
    const names = splitNameList(first(fields, 'author') || first(fields, 'editor'));
    const habits = habitsOf(names, [keywords], first(fields, 'pages'));
    if (isBiblatex) habits.push(BIBLATEX);
    if (fields.has('file') && !/:.*:/.test(first(fields, 'file'))) habits.push('bare paths');
    fields.forEach((values, name) => {
      for (const value of isTex(name) ? values : []) {
        if (!isPrinted(name) && /[&%#_](?<!\\.)/.test(value)) habits.push(`unescaped ${name}`);
        if (value[0] === '{' && value[1] !== '\\' && groupEnd(value, 0) === value.length - 1)
          habits.push(`{${name}}`);
        if (value.includes('\\')) fields.set(name, values.map(withLetters));
      }
    });
    return { notation: notations[isBiblatex ? 1 : 0], fields, empty, habits };
  };
}
