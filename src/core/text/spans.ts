import { escapeText, readEscape } from './escapes.ts';
import { accentMark, glyph, stringGlyph, withMark } from './glyphs.ts';

export interface Style {
  italic?: boolean;
  bold?: boolean;
  mono?: boolean;
  /** In a smaller size than the text around it, as in `U\s-2NIX\s0`. */
  small?: boolean;
  /** By `\u` and `\d`. */
  raised?: boolean;
  lowered?: boolean;
}

/** A run of text in one style. The text is never markup. */
export interface Span extends Style {
  text: string;
}

/** The style of a troff font, by name or position. */
export function fontStyle(font: string): Style {
  const style: Style = {};
  if (/I$|^[24]$/.test(font)) style.italic = true;
  if (/BI?$|^[34]$/.test(font)) style.bold = true;
  if (/^C/.test(font)) style.mono = true;
  return style;
}

const USUAL_BASES: Readonly<Record<string, RegExp>> = {
  ',': /[cst]/i,
  '~': /[ano]/i,
  v: /[cdenrstz]/i,
  C: /[cdenrstz]/i,
};

/**
 * Whether an accent string belongs to the letter after it. Berkeley's and refer's convention puts it after
 * its letter (`o\*:`), but the original -ms macros put it before (`\*:o`), and old files have both.
 */
function accentsNext(name: string, before: string, after: string): boolean {
  const usual = USUAL_BASES[name] ?? /[aeiouy]/i;
  return !usual.test(before) && usual.test(after);
}

/** A field's troff text as it would print: fonts, sizes, special characters and accent strings resolved. */
export function spansOf(troff: string): Span[] {
  const spans: Span[] = [];
  // The last piece is kept apart, since an accent string reaches back into it.
  let [text, last] = ['', ''];
  const add = (piece: string): void => {
    if (piece) [text, last] = [text + last, piece];
  };
  let [font, lastFont] = ['R', 'R'];
  let [small, height] = [false, 0];
  const flush = (): void => {
    const shift = height !== 0 && (height > 0 ? { raised: true } : { lowered: true });
    if (last) spans.push({ text: text + last, ...fontStyle(font), ...(small && { small }), ...shift });
    [text, last] = ['', ''];
  };
  let at = 0;
  for (let slash = troff.indexOf('\\'); slash >= 0; slash = troff.indexOf('\\', at)) {
    add(troff.slice(at, slash));
    // Berkeley's refer wanted the backslash of an accent string doubled.
    const { kind, argument, end } = readEscape(troff, troff.startsWith('\\\\*', slash) ? slash + 1 : slash);
    const mark = kind === '*' ? accentMark(argument) : undefined;
    at = end;
    if (kind === 'f') {
      flush();
      [font, lastFont] = [argument === 'P' || argument === '' ? lastFont : argument, font];
    } else if (kind === 's') {
      flush();
      small = argument.startsWith('-');
    } else if (kind === 'u' || kind === 'd') {
      flush();
      height += kind === 'u' ? 1 : -1;
    } else if (mark && accentsNext(argument, last.slice(-1), troff.charAt(at))) {
      add(withMark(troff.charAt(at++), mark));
    } else if (mark) {
      const letter = last.slice(-1);
      if (/\p{L}/u.test(letter)) [text, last] = [text + last.slice(0, -1), withMark(letter, mark)];
    } else if (kind === '*') add(stringGlyph(argument) ?? '');
    else if (kind === '(') add(glyph(argument) ?? '');
    else add(escapeText(kind));
  }
  add(troff.slice(at));
  flush();
  return spans;
}

/** A field's troff text as it would print, without styles. */
export function plainText(troff: string): string {
  if (!troff.includes('\\')) return troff;
  return spansOf(troff).reduce((text, span) => text + span.text, '');
}
