/** The fields that a work has in BibTeX or BibLaTeX, as TeX in Unicode. */

import { singleSpaced } from '../../text/clean.ts';
import type { Styled } from '../../text/styled.ts';
import { isoDate, readDate, type WorkDate } from '../../work/dates.ts';
import { type Kind, SHAPES } from '../../work/kinds.ts';
import { doiOf } from '../../work/links.ts';
import { MONTHS } from '../../work/months.ts';
import { isEastAsian, joinWords, type Person, suffixesOf } from '../../work/people.ts';
import { editionText, joined } from '../../work/wording.ts';
import type { TextDetail, Work } from '../../work/work.ts';
import { type Choices, choicesOf, GIVEN_FIRST, keywordValues, pagesWith } from '../entries/choices.ts';
import { workOf } from '../entries/compose.ts';
import { withinYear } from '../entries/dates.ts';
import { fromHtml } from '../entries/html.ts';
import { type Fields, fieldsByName, type Notation, type Origin, type Row } from '../entries/notation.ts';
import { annotationOf, noteOf } from '../entries/notes.ts';
import { kindOfType, typeOfKind } from '../entries/type-names.ts';
import { groupEnd, splitOutsideBraces, verbatim } from './braces.ts';
import { escapeTex, protectCapitals, toAscii, toTex, withLetters, withoutSpelling } from './characters.ts';
import { draftOf, first, isKnownField, isPrinted, isTex, KEY, namesFor, TEX_FIELDS, TYPE } from './fields.ts';
import { groupName } from './groups.ts';
import { namesOf, splitNameList } from './names.ts';
import { fromTex, type TexContext } from './tex.ts';

export const BIBLATEX = 'as BibLaTeX';
export const BIBTEX_LINES = { label: 'BibTeX', fieldName: /^(?:@\w+|[^\s=,{}()"#%@]+(?:\s\w+){0,3})$/ };

export const isNameList = (name: string): boolean => /^(?:author|editor|translator|sortname)$/.test(name);

/** The genres that BibTeX's types imply, with the keys by which BibLaTeX's `type` names them. */
const GENRE_KEYS = new Map([
  ['PhD thesis', 'phdthesis'],
  ["Master's thesis", 'mathesis'],
  ['Technical Report', 'techreport'],
]);

function typeOf({ kind, genre, note, people }: Work, isBiblatex: boolean): string {
  if (isBiblatex && kind === 'book' && people.author.length === 0 && people.editor.length > 0)
    return 'collection';
  if (isBiblatex) return typeOfKind(kind, 'biblatex') || typeOfKind(kind, 'bibtex');
  const isMasters = kind === 'thesis' && /master|\bM\.? ?(?:Sc?|A)\b/i.test(genre || note);
  return isMasters ? 'mastersthesis' : typeOfKind(kind, 'bibtex');
}

function nameToTex(name: Person, choices: Choices): string {
  const { given, particle, family, isBody } = name;
  const suffix = suffixesOf(name);
  const part = (text: string): string =>
    /,|(?:^| )and(?: |$)/i.test(text) ? `{${escapeTex(text)}}` : escapeTex(text);
  if (isBody || (!given && !suffix && family.includes(' '))) return `{${escapeTex(family)}}`;
  // Given names can stand first where BibTeX would still find the start of the surname.
  if (given && !suffix && !/^\p{Lu}.* /u.test(family) && !isEastAsian(name) && choices.has(GIVEN_FIRST))
    return joinWords(part(given), particle, part(family));
  return joined([part(joinWords(particle, family)), suffix && part(suffix), part(given)], ', ');
}

function namesToTex(names: readonly Person[], choices: Choices): string {
  let tex = '';
  for (const name of names) tex += (tex && ' and ') + nameToTex(name, choices);
  return tex;
}

/** The usual fonts of TeX have other characters in the places of these. */
const printed = (tex: string): string => (/[<>|]/.test(tex) ? tex.replace(/[<>|]/g, '$$$&$$') : tex);
const printedTitle = (tex: string): string => printed(protectCapitals(tex));

/** The choice of putting all of a field in braces. Each is made once, since every field of every entry asks. */
const BRACED = new Map([...TEX_FIELDS].map((name) => [name, `{${name}}`]));
const isBraced = (name: string, choices: Choices): boolean => choices.has(BRACED.get(name) ?? `{${name}}`);

function textToTex(text: Styled, name: string, choices: Choices): string {
  if (!text) return '';
  if (isBraced(name, choices)) return `{${toTex(text)}}`;
  if (!isPrinted(name)) {
    const tex = toTex(text.replaceAll('\n', ' '));
    return /[&%#_]/.test(text) && choices.has(`unescaped ${name}`) ? tex.replace(/\\(?=[&%#_])/g, '') : tex;
  }
  return toTex(text, name === 'title' ? printedTitle : printed);
}

function dateRows(date: WorkDate, choices: Choices): Row[] {
  const iso = choices.has(BIBLATEX) ? isoDate(date) : '';
  const parts = withinYear(date);
  const year: Row = ['year', parts ? String(parts.year) : textToTex(date.text, 'year', choices)];
  const month = MONTHS[(parts?.month ?? 0) - 1] ?? toTex(parts?.season ?? '');
  if (iso && !choices.has('year')) return [['date', iso]];
  // Some entries have their date both ways, for either program.
  if (iso && choices.has('date')) return [['date', iso], year];
  return [year, ['month', month], ['day', parts?.day?.toString()]];
}

/** JabRef's form, unless the entry had bare paths. */
function filesToTex(files: readonly string[], choices: Choices): string {
  if (choices.has('bare paths')) return files.join(';');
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

const pagesToTex = (pages: string, _name: string, choices: Choices): string =>
  pagesWith(escapeTex(pages), choices, '–').replaceAll('–', '--');

/** A title and its subtitle, where the entry had them apart. */
const titleParts = ({ title }: Work, choices: Choices): string[] =>
  (title.includes(': ') && choices.has('subtitle') && /^(.*?): (.*)$/.exec(title)?.slice(1)) || [title];

/** Whether the version or the translators have a field of their own, and are no part of the note. */
const isApart = (name: string, choices: Choices): boolean => choices.has(BIBLATEX) || choices.has(name);
const noteText = (work: Work, choices: Choices): Styled =>
  noteOf(work, {
    version: work.version !== '' && isApart('version', choices),
    translator: work.people.translator.length > 0 && isApart('translator', choices),
  });
const dialect = (choices: Choices) => (choices.has(BIBLATEX) ? BIBLATEX_NAMES : BIBTEX_NAMES);

function containerNames({ kind, isInBook }: Work, choices: Choices): string {
  const shape = SHAPES[kind];
  const isBook = shape === 'in-book' || (shape !== 'in-periodical' && isInBook);
  return dialect(choices)[isBook ? 'book' : 'journal'];
}

function genreToTex({ kind, genre }: Work, choices: Choices): string {
  const key = GENRE_KEYS.get(genre);
  if (key) return choices.has(BIBLATEX) ? key : '';
  return textToTex(genre || (kind === 'thesis' ? 'Thesis' : ''), 'type', choices);
}

type Part<Value> = (work: Work, choices: Choices) => Value;
/** A field's names, its value, and how that is spelled. */
type Field = [names: string | Part<string>, value: Part<string | undefined>, spell?: Row[2]];

const detail = (name: TextDetail, spell = textToTex): Field => [
  namesFor(name),
  (work) => work.details[name],
  spell,
];
const translators: Part<string> = ({ people: { translator } }, choices) =>
  translator.length > 0 && isApart('translator', choices) ? namesToTex(translator, choices) : '';
const notesNames: Part<string> = (work, choices) =>
  dialect(choices)[noteText(work, choices) ? 'annotation' : 'onlyNote'];
const groupToTex = (group: string): string => groupName(group).replaceAll(',', '\\,');

/** In the order in which they are written. A fixed table, since a work has few of them and is soon through it. */
const FIELDS: Field[] = [
  [TYPE, (work, choices) => typeOf(work, choices.has(BIBLATEX))],
  [KEY, (work) => work.key, keyToTex],
  ['author', (work, choices) => namesToTex(work.people.author, choices)],
  ['editor', (work, choices) => namesToTex(work.people.editor, choices)],
  ['translator', translators],
  ['title', (work, choices) => titleParts(work, choices)[0], textToTex],
  ['subtitle', (work, choices) => titleParts(work, choices)[1], textToTex],
  [containerNames, (work) => work.container, textToTex],
  [(work) => (work.container ? 'series' : 'series maintitle journal'), (work) => work.series, textToTex],
  ['type', genreToTex],
  ['volume', (work) => work.volume, textToTex],
  ['number issue', (work) => work.number, textToTex],
  detail('chapter'),
  ['pages eid articleno article-number art_number elocation-id', (work) => work.pages, pagesToTex],
  ['edition', (work) => work.edition, textToTex],
  ['version', ({ version }, choices) => (version && isApart('version', choices) ? version : ''), textToTex],
  [(work, choices) => publisherNames(work.kind, choices.has(BIBLATEX)), (work) => work.publisher, textToTex],
  [(_, choices) => dialect(choices).place, (work) => work.place, textToTex],
  ['date', (work) => work.date.text],
  ['note howpublished addendum titleaddon', noteText, textToTex],
  ['doi', (work) => work.doi || work.details.doi, linkToTex],
  ['url uri ee link pdf epub adsurl', (work) => work.urls[0], linkToTex],
  detail('accessed', dateToTex),
  detail('originalDate', dateToTex),
  ['eprint arxivid', (work) => work.details.arxiv, linkToTex],
  [(_, choices) => dialect(choices).archive, (work) => work.details.arxiv && 'arXiv'],
  ...(['isbn', 'issn', 'pmid', 'pmcid', 'callNumber', 'language'] as const).map((name) => detail(name)),
  ...(['shortTitle', 'shortJournal', 'event', 'pageCount'] as const).map((name) => detail(name)),
  detail('sortName'),
  detail('sortTitle'),
  [namesFor('keywords'), (work, choices) => keywordValues(work, choices, ', ')[0], textToTex],
  [namesFor('abstract'), (work) => work.abstract, textToTex],
  [notesNames, annotationOf, textToTex],
  ['ids', ({ otherKeys }) => otherKeys[0] && otherKeys.map(keyToTex).join(', ')],
  ['groups', ({ groups }) => groups[0] && groups.map(groupToTex).join(', ')],
  ['file', ({ files }, choices) => files[0] && filesToTex(files, choices)],
];

function rowsOf(work: Work, choices: Choices): Row[] {
  const rows: Row[] = [];
  for (const { 0: names, 1: partOf, 2: spell } of FIELDS) {
    const value = partOf(work, choices);
    if (!value) continue;
    if (names === 'date') rows.push(...dateRows(work.date, choices));
    else rows.push([typeof names === 'string' ? names : names(work, choices), value, spell]);
  }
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
  const isBracedText = (name: string, choices: Choices): boolean =>
    !isNameList(name) && isBraced(name, choices);
  const respelled = (name: string, piece: string, choices: Choices): string => {
    if (isNameList(name)) return namesToTex(namesOf(piece, context), choices);
    const tex = textToTex(singleSpaced(fromHtml(fromTex(piece, context))), name, choices);
    return isBracedText(name, choices) ? tex.slice(1, -1) : tex;
  };
  return {
    find(name, tex, written, choices) {
      if (!isTex(name)) return '';
      const gap = between(name);
      const all = gap + written + gap;
      const isOdd = (piece: string): boolean =>
        (isNameList(name) ? !all.includes(gap + piece + gap) : !/^\p{L}[\p{Ll}.,:]*$/u.test(piece)) &&
        shown(name, piece) !== shown(name, respelled(name, piece, choices));
      return split(name, isBracedText(name, choices) ? tex.slice(1, -1) : tex)
        .filter(isOdd)
        .join(gap);
    },
    restore(name, pieces, tex, choices) {
      const gap = between(name);
      const hasBraces = isBracedText(name, choices);
      let [done, rest] = ['', gap + (hasBraces ? tex.slice(1, -1) : tex) + gap];
      for (const piece of split(name, pieces)) {
        const plain = gap + respelled(name, piece, choices);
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
    // In a title, `vs.\ ` tells TeX and the styles that no sentence ends there.
    const plain = withoutSpelling(name === 'title' ? tex.replaceAll('.\\ ', '.\\@ ') : tex);
    if (isNameList(name)) return plain.replaceAll(' AND ', ' and ').replace(/ ?, ?/g, ', ');
    if (/^(?:pages|keywords?|groups|ids)$/.test(name)) return plain.replace(/ ?([-,;]) ?/g, '$1');
    return isPrinted(name) && !isBiblatex ? toAscii(plain) : plain;
  };
  return {
    ...BIBTEX_LINES,
    typeField: TYPE,
    rowsOf,
    read: (fields) => workOf(draftOf(fieldsByName(fields), 0, context)),
    isRead: (name) => name === TYPE || name === KEY || isKnownField(name),
    agrees(name, values, { kind, title, container, edition, doi, urls, people }) {
      const tex = values.length === 1 ? (values[0] ?? '') : '';
      if (name === TYPE) return tex !== 'inbook' && kindOfType(tex, 'bibtex') === kind;
      if (name === 'doi') return doiOf(verbatim(tex)) === doi;
      if (name === 'url' || name === 'uri')
        return urls.length > 0 ? String(values) === String(urls) : doiOf(verbatim(tex)) === doi;
      if (name === 'edition') return tex !== '' && editionText(tex) === editionText(edition);
      // A whole book's is for the entries that refer to it.
      if (name === 'booktitle') return kind === 'book' && title !== '' && !container;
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
    const choices = choicesOf(names, [keywords], first(fields, 'pages'));
    if (isBiblatex) choices.push(BIBLATEX);
    if (fields.has('file') && !/:.*:/.test(first(fields, 'file'))) choices.push('bare paths');
    fields.forEach((values, name) => {
      for (const value of isTex(name) ? values : []) {
        if (!isPrinted(name) && /[&%#_](?<!\\.)/.test(value)) choices.push(`unescaped ${name}`);
        if (value[0] === '{' && value[1] !== '\\' && groupEnd(value, 0) === value.length - 1)
          choices.push(`{${name}}`);
        if (value.includes('\\')) fields.set(name, values.map(withLetters));
      }
    });
    return { notation: notations[isBiblatex ? 1 : 0], fields, empty, choices };
  };
}
