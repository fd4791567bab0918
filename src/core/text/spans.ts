import { escapeText, readEscape } from './escapes.ts';
import { accentMark, glyph, stringGlyph, withMark } from './glyphs.ts';

export interface Style {
  italic?: boolean;
  bold?: boolean;
  mono?: boolean;
  /** In a smaller size than the text around it, as in `U\s-2NIX\s0`. */
  small?: boolean;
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
  let text = '';
  let [font, lastFont] = ['R', 'R'];
  let small = false;
  const flush = (): void => {
    if (text) spans.push({ text, ...fontStyle(font), ...(small && { small }) });
    text = '';
  };
  let at = 0;
  for (let slash = troff.indexOf('\\'); slash >= 0; slash = troff.indexOf('\\', at)) {
    text += troff.slice(at, slash);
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
    } else if (mark && accentsNext(argument, text.slice(-1), troff.charAt(at))) {
      text += withMark(troff.charAt(at++), mark);
    } else if (mark) {
      if (/\p{L}$/u.test(text.slice(-1))) text = text.slice(0, -1) + withMark(text.slice(-1), mark);
    } else if (kind === '*') text += stringGlyph(argument) ?? '';
    else if (kind === '(') text += glyph(argument) ?? '';
    else text += escapeText(kind);
  }
  text += troff.slice(at);
  flush();
  return spans;
}

/** A field's troff text as it would print, without styles. */
export function plainText(troff: string): string {
  if (!troff.includes('\\')) return troff;
  return spansOf(troff)
    .map((span) => span.text)
    .join('');
}
