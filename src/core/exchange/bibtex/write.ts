import { runsOf, type Styled, type StyleName } from '../../text/styled.ts';
import { isoDate, readDate } from '../../work/dates.ts';
import { SHAPES } from '../../work/kinds.ts';
import { MONTHS } from '../../work/months.ts';
import { isOthers, joinWords, type Person, suffixesOf } from '../../work/people.ts';
import type { Work } from '../../work/work.ts';
import { withinYear } from '../entries/dates.ts';
import { uniqueKeys } from '../entries/keys.ts';
import { annotationOf, noteOf } from '../entries/notes.ts';
import { typeOfKind } from '../entries/type-names.ts';

// BibTeX counts a brace even after a backslash, so braces go by name.
const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '{\\textbackslash}',
  '{': '{\\textbraceleft}',
  '}': '{\\textbraceright}',
  '~': '{\\textasciitilde}',
  '^': '{\\textasciicircum}',
  '`': '{\\textasciigrave}',
  '-': '-{}',
  "'": "'{}",
};
const STYLE_COMMANDS: Readonly<Record<StyleName, string>> = {
  italic: 'emph',
  bold: 'textbf',
  mono: 'texttt',
  sub: 'textsubscript',
  sup: 'textsuperscript',
};

function escapeTex(text: string): string {
  return text.replace(/[\\{}~^`&%$#_]|-(?=-)|'(?=')/g, (char) => ESCAPES[char] ?? `\\${char}`);
}

/** BibTeX's styles put a title in lower case, which `UNIX` and `PostScript` must be spared. */
function protectCapitals(tex: string): string {
  return tex.replace(/(?<![\p{L}\d\\])[\p{L}\d]+/gu, (word) => (/.\p{Lu}/u.test(word) ? `{${word}}` : word));
}

function toTex(text: Styled, finish: (tex: string) => string = (tex) => tex): string {
  return runsOf(text)
    .map((run) =>
      run.styles.reduce((tex, style) => `\\${STYLE_COMMANDS[style]}{${tex}}`, finish(escapeTex(run.text))),
    )
    .join('');
}

function nameToTex(name: Person): string {
  const { given, particle, family, isBody } = name;
  const suffix = suffixesOf(name);
  const part = (text: string): string =>
    /,|(?:^| )and(?: |$)/i.test(text) ? `{${escapeTex(text)}}` : escapeTex(text);
  if (isOthers(name)) return family;
  if (isBody || (!given && !suffix && family.includes(' '))) return `{${escapeTex(family)}}`;
  return [joinWords(particle, family), suffix, given].filter(Boolean).map(part).join(', ');
}

function typeOf({ kind, genre }: Work): string {
  if (kind === 'thesis' && /master|\bM\.? ?(?:Sc?|A)\b/i.test(genre)) return 'mastersthesis';
  return typeOfKind(kind, 'bibtex');
}

function publisherField({ kind }: Work): string {
  if (kind === 'thesis') return 'school';
  if (kind === 'manual') return 'organization';
  return kind === 'report' ? 'institution' : 'publisher';
}

function entryOf(work: Work, key: string): string {
  const { details } = work;
  const date = withinYear(work.date);
  const link = (text = ''): string => text.replace(/[{}\\]/g, encodeURIComponent);
  const isImplied = /^(?:PhD thesis|Master's thesis|Technical Report)$/.test(work.genre);
  const accessed = readDate(details.accessed ?? '');
  const fields: [name: string, tex: string][] = [
    ['author', work.people.author.map(nameToTex).join(' and ')],
    ['editor', work.people.editor.map(nameToTex).join(' and ')],
    ['title', toTex(work.title, protectCapitals)],
    [SHAPES[work.kind] === 'in-book' ? 'booktitle' : 'journal', toTex(work.container)],
    ['series', toTex(work.series)],
    ['type', isImplied ? '' : toTex(work.genre)],
    ['volume', toTex(work.volume)],
    ['number', toTex(work.number)],
    ['chapter', toTex(details.chapter ?? '')],
    ['pages', escapeTex(work.pages).replaceAll('-', '--')],
    ['edition', toTex(work.edition)],
    [publisherField(work), toTex(work.publisher)],
    ['address', toTex(work.place)],
    ['year', date ? String(date.year ?? '') : toTex(work.date.text)],
    ['month', toTex(date?.season ?? '')],
    ['day', String(date?.day ?? '')],
    ['note', toTex(noteOf(work))],
    ['doi', link(work.doi)],
    ['url', link(work.urls[0])],
    ['urldate', isoDate(accessed)],
    ['eprint', link(details.arxiv)],
    ['archiveprefix', details.arxiv ? 'arXiv' : ''],
    ...(['isbn', 'issn', 'pmid', 'pmcid', 'language', 'shortTitle', 'shortJournal'] as const).map(
      (detail): [string, string] => [detail.toLowerCase(), toTex(details[detail] ?? '')],
    ),
    ['eventtitle', toTex(details.event ?? '')],
    ['pagetotal', toTex(details.pageCount ?? '')],
    ['keywords', toTex(work.keywords.join(', '))],
    ['abstract', toTex(work.abstract)],
    ['annote', toTex(annotationOf(work))],
  ];
  // A month is written as a standard string, which each style spells in its own way.
  const month = MONTHS[(date?.month ?? 0) - 1]?.slice(0, 3).toLowerCase();
  const lines = fields.flatMap(([name, tex]) => {
    const value = name === 'month' && month ? month : tex && `{${tex}}`;
    return value ? `  ${name} = ${value}` : [];
  });
  return `@${typeOf(work)}{${key},\n${lines.join(',\n')}\n}\n`;
}

export function* writeBibtex(works: Iterable<Work>): Generator<string> {
  const keyOf = uniqueKeys();
  let gap = '';
  for (const work of works) {
    yield gap + entryOf(work, keyOf(work, work.key.replace(/[\s,={}\\%#"]+/g, '-')));
    gap = '\n';
  }
}
