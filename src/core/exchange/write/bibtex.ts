import { MONTHS } from '../../records/dates.ts';
import { runsOf, type Styled, type StyleName } from '../../text/styled.ts';
import { isoDate, splitDate } from '../dates.ts';
import { OTHERS, type Person } from '../people.ts';
import { uniqueKeys } from './keys.ts';
import type { Work } from './work.ts';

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

function nameToTex({ given, family, suffix, isBody }: Person): string {
  const part = (text: string): string =>
    /,|(?:^| )and(?: |$)/i.test(text) ? `{${escapeTex(text)}}` : escapeTex(text);
  if (family === OTHERS) return OTHERS;
  if (isBody || (!given && !suffix && family.includes(' '))) return `{${escapeTex(family)}}`;
  // In `Ludwig van Beethoven`, refer leaves the particle with the given name, and BibTeX with the surname.
  const [, first = given, particle = ''] =
    /^(.*?\p{Lu}\S*) ((?:\p{Ll}+ ?){1,3})$/u.exec(given.slice(0, 200)) ?? [];
  return [`${particle} ${family}`.trim(), suffix, first].filter(Boolean).map(part).join(', ');
}

function typeOf({ kind, genre }: Work): string {
  if (kind.name === 'thesis' && /master|\bM\.? ?(?:Sc?|A)\b/i.test(genre)) return 'mastersthesis';
  return kind.bibtex[0] ?? 'misc';
}

function publisherField({ kind }: Work): string {
  if (kind.name === 'thesis') return 'school';
  if (kind.name === 'manual') return 'organization';
  return kind.name === 'report' ? 'institution' : 'publisher';
}

function entryOf(work: Work, key: string): string {
  const { date, details } = work;
  const link = (text = ''): string => text.replace(/[{}\\]/g, encodeURIComponent);
  const isImplied = /^(?:PhD thesis|Master's thesis|Technical Report)$/.test(work.genre);
  const accessed = splitDate(details.accessed ?? '');
  const fields: [name: string, tex: string][] = [
    ['author', work.authors.map(nameToTex).join(' and ')],
    ['editor', work.editors.map(nameToTex).join(' and ')],
    ['title', toTex(work.title, protectCapitals)],
    [work.kind.shape === 'in-book' ? 'booktitle' : 'journal', toTex(work.container)],
    ['series', toTex(work.series)],
    ['type', isImplied ? '' : toTex(work.genre)],
    ['volume', toTex(work.volume)],
    ['number', toTex(work.number)],
    ['chapter', toTex(details.chapter ?? '')],
    ['pages', escapeTex(work.pages).replaceAll('-', '--')],
    ['edition', toTex(work.edition)],
    [publisherField(work), toTex(work.publisher)],
    ['address', toTex(work.place)],
    ['year', date ? String(date.year ?? '') : toTex(work.dateText)],
    ['month', toTex(date?.season ?? '')],
    ['day', String(date?.day ?? '')],
    ['note', toTex(work.note)],
    ['doi', link(work.doi)],
    ['url', link(work.urls[0])],
    ['urldate', accessed ? isoDate(accessed) : ''],
    ['eprint', link(details.arxiv)],
    ['archiveprefix', details.arxiv ? 'arXiv' : ''],
    ...(['isbn', 'issn', 'pmid', 'pmcid', 'language', 'shortTitle', 'shortJournal'] as const).map(
      (detail): [string, string] => [detail.toLowerCase(), toTex(details[detail] ?? '')],
    ),
    ['eventtitle', toTex(details.event ?? '')],
    ['pagetotal', toTex(details.pageCount ?? '')],
    ['keywords', toTex(work.keywords.join(', '))],
    ['abstract', toTex(work.abstract)],
    ['annote', toTex(work.annotation)],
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
