// Case, truncation and sort order, by GNU refer's tokens: a character, or an escape as far as it understands one, which
// is less than troff does. `\s-2` is three tokens here, and the output depends on that.

import { fold } from '../../text/fold.ts';

const TOKEN = /\\[*f]?(?:\(.{0,2}|\[[^\]]*\]?|.)?|.\p{M}*/gsu;

const PLAIN_WORD = /^[A-Za-z\d]+$/;
/** Each of its characters is a token. */
const PLAIN_TEXT = /^[ -[\]-~]*$/;

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** `letter` is one without case. */
export type TokenKind = 'upper' | 'lower' | 'letter' | 'digit' | 'accent' | 'hyphen' | 'other';

interface TokenInfo {
  kind: TokenKind;
  /** What it adds to a sort key. */
  key: string;
  /** The same letter in the other case. */
  otherCase?: string;
}

const OTHER: TokenInfo = { kind: 'other', key: '' };
const known = new Map<string, TokenInfo>();

/** Both spellings of a two-character name, after `\` or `\*`. */
function spellings(prefix: string, name: string): [string, string] {
  return [name.length === 1 ? prefix + name : `${prefix}(${name}`, `${prefix}[${name}]`];
}

function defineLetter(prefix: string, lower: string, upper: string, key: string): void {
  const uppers = spellings(prefix, upper);
  spellings(prefix, lower).forEach((token, i) => {
    known.set(token, { kind: 'lower', key, otherCase: uppers[i] });
    known.set(uppers[i] as string, { kind: 'upper', key, otherCase: token });
  });
}

function define(prefix: string, name: string, info: TokenInfo): void {
  for (const token of spellings(prefix, name)) known.set(token, info);
}

const ACCENTED = { "'": 'aeiouy', '`': 'aeiouy', '^': 'aeiouy', ':': 'aeiouy', '~': 'aeiouyn' };
const MARKED = { ',': 'c', v: 'sz', '/': 'lo', o: 'a', '-': 'd' };
for (const [mark, letters] of Object.entries({ ...ACCENTED, ...MARKED })) {
  for (const letter of letters) defineLetter('\\', mark + letter, mark + letter.toUpperCase(), letter);
}
for (const name of ['ae', 'oe', 'ij']) defineLetter('\\', name, name.toUpperCase(), name);
// Thorn sorts after z.
defineLetter('\\', 'Tp', 'TP', '{');
defineLetter('\\*', 'th', 'Th', '{');
defineLetter('\\*', 'ae', 'Ae', 'ae');
defineLetter('\\*', 'oe', 'Oe', 'oe');
defineLetter('\\*', 'd-', 'D-', 'd');
define('\\', 'Sd', { kind: 'lower', key: 'd', otherCase: '\\(-D' });
known.set('\\[Sd]', { kind: 'lower', key: 'd', otherCase: '\\[-D]' });
define('\\', 'ss', { kind: 'lower', key: 'ss', otherCase: 'SS' });
define('\\*', '8', { kind: 'lower', key: 'ss', otherCase: 'SS' });
define('\\*', 'q', { kind: 'lower', key: 'o', otherCase: 'O' });
define('\\*', '3', { kind: 'lower', key: 'y', otherCase: 'Y' });
for (const name of "',./:;^_`ov~") define('\\*', name, { kind: 'accent', key: '' });
define('\\', 'hy', { kind: 'hyphen', key: '' });
known.set('-', { kind: 'hyphen', key: '' });

function characterInfo(token: string): TokenInfo {
  if (/^[\p{Lu}\p{Lt}]/u.test(token))
    return { kind: 'upper', key: fold(token), otherCase: token.toLowerCase() };
  if (/^\p{Ll}/u.test(token)) return { kind: 'lower', key: fold(token), otherCase: token.toUpperCase() };
  if (/^\p{L}/u.test(token)) return { kind: 'letter', key: fold(token) };
  if (/^\p{Nd}/u.test(token)) return { kind: 'digit', key: fold(token) };
  return /^[\u2010\u2011]$/.test(token) ? { kind: 'hyphen', key: '' } : OTHER;
}

function infoOf(token: string): TokenInfo {
  let info = known.get(token);
  if (!info) {
    info = characterInfo(token);
    if (token.length === 1) known.set(token, info);
  }
  return info;
}

export function kindOf(token: string | undefined): TokenKind {
  return token === undefined ? 'other' : infoOf(token).kind;
}

/** Whether a token parts words in a sort key. */
export function isSpace(token: string): boolean {
  return token === ' ' || token === '\u00a0' || token === '\n' || token === '\\ ';
}

/** The token in the case asked for, if it is a letter. */
function inCase(token: string, wanted: 'upper' | 'lower'): string {
  const { kind, otherCase } = infoOf(token);
  return kind === wanted ? token : (otherCase ?? token);
}

/** Text as it sorts: letters and digits in lower case and without accents, and one space for each run of `gaps`. */
export function sortable(text: string, gaps: (token: string) => boolean = isSpace): string {
  if (text === '' || PLAIN_WORD.test(text)) return text.toLowerCase();
  let key = '';
  let gap = '';
  const tokens = PLAIN_TEXT.test(text) ? text : tokensOf(text);
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as string;
    const part = infoOf(token).key;
    if (part !== '') {
      key += gap + part;
      gap = '';
    } else if (key !== '' && gaps(token)) gap = ' ';
  }
  return key;
}

export function changeCase(text: string, wanted: 'upper' | 'lower'): string {
  const tokens = tokensOf(text).map((token) => inCase(token, wanted));
  return tokens.join('');
}

/** Caps and small caps: each run of lower-case letters in upper case, two points smaller. */
export function smallCaps(text: string): string {
  let result = '';
  let small = false;
  let afterLower = false;
  for (const token of tokensOf(text)) {
    const kind = kindOf(token);
    const shrinks: boolean = kind === 'lower' || (kind === 'accent' && afterLower);
    if (shrinks !== small) result += shrinks ? '\\s-2' : '\\s+2';
    result += inCase(token, 'upper');
    small = shrinks;
    afterLower = kind === 'lower';
  }
  return small ? `${result}\\s+2` : result;
}

/** The first or last `count` letters and digits, with their accent strings. */
export function truncate(text: string, end: 'first' | 'last', count: number): string {
  const kept = tokensOf(text).filter((token) => kindOf(token) !== 'other' && kindOf(token) !== 'hyphen');
  const letters = kept.flatMap((token, at) => (kindOf(token) === 'accent' ? [] : at));
  if (count === 0) return '';
  if (count >= letters.length) return kept.join('');
  return (end === 'first' ? kept.slice(0, letters[count]) : kept.slice(letters.at(-count))).join('');
}

/** Whether the text ends as a sentence does, so that the macros add no full stop. */
export function endsSentence(text: string): boolean {
  return /[.?!]$/.test(text.slice(-1)) && (!text.includes('\\') || tokensOf(text).at(-1)?.length === 1);
}

/** Whether a field of pages holds a range. */
export function isRange(pages: string): boolean {
  // The usual pages need no tokens.
  if (/^[\w -]*$/.test(pages)) return pages.includes('-');
  return tokensOf(pages).some((token) => kindOf(token) === 'hyphen' || /^\\(\(en|\[en\])$/.test(token));
}
