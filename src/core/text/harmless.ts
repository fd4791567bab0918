// A record is data: this lets through the escapes that only change how its text looks, and makes the rest print.

import { cleanText } from './clean.ts';
import { readEscape } from './escapes.ts';
import { accentMark, glyph } from './glyphs.ts';
import { type Definitions, isTextString } from './strings.ts';

const raw = String.raw;

// No escape may hold a space, since macros take fields apart as arguments.
const IN_NAME = '[!-Z^-~]';
const NAME = raw`(?:\([!-[\]-~]{2}|\[${IN_NAME}{1,60}\])`;
const GLYPH = raw`(?:[^\s\\'\p{C}]|\\[-_e]|\\${NAME})`;
const NUMBER = raw`(?:[-+*/%()|.\dicpPmMnvusz]|\\w'${GLYPH}{1,40}'){1,60}`;
/** A font is a file, so its name has no slash. */
const FONT = raw`(?:\w|\(\w\w|\[[\w+-]{0,40}\])`;

const anyOf = (escapes: string[]): RegExp => new RegExp(raw`\\(?:${escapes.join('|')})`, 'uy');

const HARMLESS = anyOf([
  "[-_'` ~0|^&)/,%:ecpudrt]",
  raw`[fFm]${FONT}`,
  raw`s(?:[-+]?(?:\([-+]?\d\d|\[[-+]?[\d.]{1,6}[zpu]?\]|'[-+]?[\d.]{1,6}[zpu]?')|[-+]\d|[1-3]\d|[04-9])`,
  raw`C'[!-&(-[\]-~]{1,60}'`,
  NAME,
  raw`\*(?:${NAME}|[!-')-Z^-~])`,
]);
/** Few records have these escapes, and their pattern is slow to compile. */
const DRAWING = 'hvxHSNloZz';
const HARMLESS_DRAWING = anyOf([
  raw`[hvxHSN]'${NUMBER}'`,
  raw`l'${NUMBER}(?:\\&)?${GLYPH}?'`,
  raw`[oZ]'${GLYPH}{1,40}'`,
  raw`z${GLYPH}`,
]);
/** These leave a mark on the line, so that no `.` after them starts a request. */
const PRINTING = '&e-(';
/** What troff takes for a request, behind any spaces: `.nop` and `.if` pass over those. */
const CONTROL = /^[ \t]*[.']/;

const NONE: Definitions = new Map();

/** What to write for the backslash at `at` and the text up to `end`. `kind` is absent if that is to print as text. */
interface Piece {
  text: string;
  end: number;
  kind?: string;
}

function pieceAt(line: string, at: number, definitions: Definitions): Piece {
  const { kind, argument, end } = readEscape(line, at);
  // `M\"uller` is no comment, but what is left of TeX.
  if (kind === '"' && /^(?:\s|$)/.test(argument)) return { text: '', end, kind };
  const composite = kind === '(' && argument.includes(' ') && glyph(argument);
  if (composite) return { text: composite, end, kind };
  const allowed = DRAWING.includes(kind) ? HARMLESS_DRAWING : HARMLESS;
  allowed.lastIndex = at;
  const text = allowed.exec(line)?.[0];
  if (text && (kind !== '*' || isTextString(argument, definitions))) {
    // The styles chop a last comma or stop from a field, which must not be half an escape.
    const isExposed = kind !== '*' && /[,.)]$/.test(text) && !line.startsWith('\\&', at + text.length);
    return { text: isExposed ? `${text}\\&` : text, end: at + text.length, kind };
  }
  if (kind === '\\' && line[end] === '*' && accentMark(readEscape(line, at + 1).argument)) {
    // Berkeley's refer wanted the backslash of an accent string doubled.
    return { text: '', end: at + 1, kind };
  }
  // A last backslash would join the next line to this one, and is mostly what is left of a trimmed `\ `.
  return kind === '' ? { text: '', end } : { text: '\\e', end: kind === '\\' ? end : at + 1 };
}

/**
 * troff text that can run no request and read no file, wherever it stands and however often it is copied. Fonts,
 * sizes, motions, special characters and strings of text stay. `definitions` are the user's own strings and macros.
 */
export function harmless(troff: string, definitions: Definitions = NONE): string {
  const clean = cleanText(troff);
  if (clean.includes('\n')) return clean.replace(/[^\n]+/g, (line) => harmless(line, definitions));
  if (!clean.includes('\\') && !CONTROL.test(clean)) return clean;
  let done = '';
  /** troff may take this for the start of a line. */
  let isAtStart = true;
  let isAfterString = false;
  for (let at = 0; at < clean.length; ) {
    if (clean[at] === '\\') {
      const { text, end, kind } = pieceAt(clean, at, definitions);
      const isString = kind === '*' && !accentMark(readEscape(clean, at).argument);
      // A string may start with a stop; one that was defined out of sight may even end a line.
      done += kind === '*' && isAtStart ? `\\&${text}` : text;
      const prints = kind === undefined || PRINTING.includes(kind);
      isAtStart &&= !prints && kind !== '*';
      isAfterString = isString || (isAfterString && !prints);
      at = end;
    } else {
      const slash = clean.indexOf('\\', at);
      const text = clean.slice(at, slash < 0 ? undefined : slash);
      done += (isAtStart || isAfterString) && CONTROL.test(text) ? `\\&${text}` : text;
      if (text.trim() !== '') isAtStart = isAfterString = false;
      at += text.length;
    }
  }
  return done;
}

/** The requests that only lay out the lines of an annotation: `.br`, but not `.NET is` or `'tis`. */
const LAYOUT_LINE =
  /^\.(?:(?:br|nf|fi|AP|[LPIX]P)|(?:sp|ti|ce)(?: +[-+]?[\d.]{1,6}[icpPmnvu]?)?|ft(?: +\w{1,8})?) *$/;
const FONT_LINE = /^\.([IBR]) (.+)/;

/** The same for a line of an annotation or of a `%%` field, where a few requests keep their meaning. */
export function harmlessLine(line: string, definitions: Definitions = NONE): string {
  if (LAYOUT_LINE.test(line)) return line;
  const font = FONT_LINE.exec(line);
  return harmless(font ? `\\f${font[1]}${font[2]}\\fR` : line, definitions);
}

export function isLayoutLine(line: string): boolean {
  return LAYOUT_LINE.test(line);
}

/** A request that reads, writes or runs something, or that could be made to, where a line or a name may start. */
const DANGEROUS_REQUEST =
  /(?:^|\s|\\[*$n](?:\(..|\[[^\]]{0,60}\]|.))[.'](?:m?so|nx|cf|trf|sy|pi|pso|opena?|rd|do|nop|psbb)(?:\s|\\ )|^[.'][ \t]+(?:m?so|nx|cf|trf)\s/;
/** The escapes that do something unseen. groff prints any that it does not know, such as TeX's `\=`. */
const ACTIVE = '!#$*.?ABDEFLMORVXYZbfgkmnow{}';

/**
 * The first thing in a field that troff would obey and `harmless` would not let it, as written; undefined if there is
 * none. With `keepsLines`, as for an annotation or a `%%` field, each line reaches troff as a line.
 */
export function activePart(troff: string, keepsLines = false): string | undefined {
  for (const line of troff.split('\n')) {
    if (keepsLines && /^[.']/.test(line) && !LAYOUT_LINE.test(line) && !FONT_LINE.test(line)) return line;
    for (let at = line.indexOf('\\'); at >= 0; ) {
      // Each trip through a macro halves a run of backslashes.
      while (line[at + 1] === '\\') at++;
      const { kind, argument, end } = readEscape(line, at);
      // Only the document can tell whether a name is a macro's.
      const piece = pieceAt(line, at, new Map([[argument, !argument.includes(' ')]]));
      const isActive = ACTIVE.includes(kind) || (kind !== '"' && argument.includes('\\'));
      if (kind !== '' && piece.kind === undefined && isActive)
        return line.slice(at, kind === '.' || kind === 'E' ? undefined : end);
      at = line.indexOf('\\', piece.end);
    }
    const request = DANGEROUS_REQUEST.exec(line);
    if (request) return line.slice(request.index).trim();
  }
  return undefined;
}
