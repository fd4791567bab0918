/**
 * Styled text is plain text in which a style opens and closes with one character each. They are Unicode's
 * noncharacters, which no file may use, so the text can be trimmed, split and joined like any string.
 */
import { escapeTroff } from './escapes.ts';
import { type Span, spansOf } from './spans.ts';

export type Styled = string;

const STYLES = ['italic', 'bold', 'mono', 'sub', 'sup'] as const;
export type StyleName = (typeof STYLES)[number];

const FIRST_MARK = 0xfdd0;
const MARK = /[\ufdd0-\ufdd9]/;
const MARKS = /[\ufdd0-\ufdd9]/g;
const MARK_OR_TEXT = /[\ufdd0-\ufdd9]|[^\ufdd0-\ufdd9]+/g;

export const opening = (style: StyleName): string =>
  String.fromCharCode(FIRST_MARK + 2 * STYLES.indexOf(style));
export const closing = (style: StyleName): string =>
  String.fromCharCode(FIRST_MARK + 2 * STYLES.indexOf(style) + 1);

export function withStyle(style: StyleName, text: Styled): Styled {
  return text && opening(style) + text + closing(style);
}

export function unstyled(text: Styled): string {
  return MARK.test(text) ? text.replace(MARKS, '') : text;
}

/** Other styles may not all be had at once in troff. */
export const hasOnlyItalics = (text: Styled): boolean => !/[\ufdd2-\ufdd9]/.test(text);

export interface Run {
  text: string;
  styles: StyleName[];
}

/** The runs of styled text. Marks that do not pair up, as after a split, do no harm. */
export function runsOf(text: Styled): Run[] {
  const runs: Run[] = [];
  const depths = [0, 0, 0, 0, 0];
  // A bit for each style.
  let [open, lastOpen] = [0, -1];
  for (const piece of text.match(MARK_OR_TEXT) ?? []) {
    const mark = piece.charCodeAt(0) - FIRST_MARK;
    const last = runs[runs.length - 1];
    if (mark >= 0 && mark < 2 * STYLES.length) {
      const style = mark >> 1;
      depths[style] = Math.max(0, (depths[style] ?? 0) + (mark % 2 ? -1 : 1));
      open = depths[style] ? open | (1 << style) : open & ~(1 << style);
    } else if (last && open === lastOpen) last.text += piece;
    else {
      runs.push({ text: piece, styles: open ? STYLES.filter((_, style) => open & (1 << style)) : [] });
      lastOpen = open;
    }
  }
  return runs;
}

const SUPERSCRIPTS: Readonly<Record<string, string>> = { 1: '¹', 2: '²', 3: '³' };

/** Raised text, but for what is raised by its nature: `n²`, `90°`. */
export function exponent(text: Styled): Styled {
  const plain = unstyled(text);
  return /^[°′″*∗†®™]*$/.test(plain) ? text : (SUPERSCRIPTS[plain] ?? withStyle('sup', text));
}

/** Plain text in which an exponent can still be told: `10^6`, `2^(n+1)`. */
export function legible(text: Styled): string {
  if (!text.includes(opening('sup'))) return unstyled(text);
  const pieces = runsOf(text).map(({ text: run, styles }, at, runs) => {
    const isExponent = styles.includes('sup') && /[\p{L}\d)]$/u.test(runs[at - 1]?.text ?? '');
    if (!isExponent || /^(?:st|nd|rd|th)$/.test(run)) return run;
    return /^(?:.|[-−]?[\d.]+|\(.*\))$/u.test(run) ? `^${run}` : `^(${run})`;
  });
  return pieces.join('');
}

function fontOf(styles: readonly StyleName[], isInItalics: boolean): string {
  if (styles.includes('mono')) return '(CW';
  if (styles.includes('bold')) return styles.includes('italic') ? '(BI' : 'B';
  if (!styles.includes('italic')) return '';
  return isInItalics ? 'R' : 'I';
}

/**
 * Styled text as troff. In a field that macros set in italics, emphasis turns to roman, as printers have it;
 * a second `\fI` there would leave the rest of the reference in italics.
 */
export function toTroff(text: Styled, isInItalics = false): string {
  if (/^(?![.'%"])[^\n\r\\\u00a0\ufdd0-\ufdd9]*$/.test(text)) return text;
  const escaped = escapeTroff(text).replaceAll('\u00a0', '\\ ');
  if (!MARK.test(escaped)) return escaped;
  let troff = '';
  for (const { text: run, styles } of runsOf(escaped)) {
    const font = fontOf(styles, isInItalics);
    let piece = troff === '' ? run.replace(/^(?=[.'%"])/, '\\&') : run;
    if (styles.includes('sub')) piece = `\\d\\s-2${piece}\\s0\\u`;
    else if (styles.includes('sup')) piece = `\\u\\s-2${piece}\\s0\\d`;
    troff += font ? `\\f${font}${piece}\\fP` : piece;
  }
  return troff;
}

const SHIFTED = /\\([ud])((?:[^\\]|\\[^ud]){1,200})\\(?!\1)[ud]/g;

function styledSpan(span: Span): Styled {
  const styles = (['mono', 'bold', 'italic'] as const).filter((style) => span[style]);
  return styles.reduce((text, style) => withStyle(style, text), span.text);
}

/** The inverse of `toTroff`, for any field's text. A tie comes back as a no-break space. */
export function fromTroff(troff: string, isInItalics = false): Styled {
  const bare = unstyled(troff);
  if (!bare.includes('\\')) return bare;
  const emphasised = isInItalics ? bare.replace(/\\fR(?=(?:[^\\]|\\[^f]){1,1000}\\fP)/g, '\\fI') : bare;
  const shifted = emphasised.replace(SHIFTED, (_, way: string, text: string) =>
    withStyle(way === 'u' ? 'sup' : 'sub', text),
  );
  return spansOf(shifted).map(styledSpan).join('');
}
