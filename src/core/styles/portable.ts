import { toAsciiRoff } from '../refer/output/ascii.ts';
import { styleMacros } from './style-file.ts';
import { completed, type Style } from './styles.ts';

/** groff's names for the accents that its PostScript fonts can put over or under any letter. */
const ABOVE: Readonly<Record<string, string>> = {
  '\u0300': 'ga',
  '\u0301': 'aa',
  '\u0302': 'a^',
  '\u0303': 'a~',
  '\u0304': 'a-',
  '\u0306': 'ab',
  '\u0307': 'a.',
  '\u0308': 'ad',
  '\u030a': 'ao',
  '\u030b': 'a"',
  '\u030c': 'ah',
};
const BELOW: Readonly<Record<string, string>> = {
  '\u0326': 'ac',
  '\u0327': 'ac',
  '\u0328': 'ho',
};
const RARER_LATIN = /[\u0100-\u024f\u1e00-\u1eff]|\\\[u((?:0[12]|1E)[0-9A-F]{2})\]/g;

/** The request that draws a letter from its base and its accent; empty if it is no such letter. */
function fallbackFor(letter: string): string {
  const [base = '', mark = '', ...more] = letter.normalize('NFD');
  const accent = ABOVE[mark] ?? BELOW[mark];
  if (!accent || more.length > 0 || !/[A-Za-z]/.test(base)) return '';
  const lift = mark in ABOVE && /[A-Zbdfhklt]/.test(base) ? '.22m' : '0';
  const body = mark in ABOVE && base === 'i' ? '\\[.i]' : base;
  const toMiddle = `\\h'(\\w'${body}'u-\\w'\\[${accent}]'u)/2u'`;
  return `.if t .fchar ${toAsciiRoff(letter)} \\Z'${toMiddle}\\v'-${lift}'\\[${accent}]'${body}\n`;
}

/** Rewrites roff, piece by piece, for a groff that has neither preconv nor any but its standard fonts. */
export class PortableRoff {
  private readonly seen = new Set<string>();

  /** A way to draw each accented letter that is new in the piece, such as ő or ą. */
  fallbacks(roff: string): string {
    let requests = '';
    for (const [written, code] of roff.matchAll(RARER_LATIN)) {
      const letter = code ? String.fromCharCode(Number.parseInt(code, 16)) : written;
      if (!this.seen.has(letter)) requests += fallbackFor(letter);
      this.seen.add(letter);
    }
    return requests;
  }

  /** The piece in ASCII, after its fallbacks. */
  rewrite(roff: string): string {
    // groff 1.22 mistakes the code of each of these for the other's.
    return this.fallbacks(roff) + toAsciiRoff(roff.replaceAll('≪', '\\[<<]').replaceAll('≫', '\\[>>]'));
  }
}

/**
 * refer's output after the style's macros, so that `groff -ms` needs nothing else, and with `ascii` no preconv.
 * The output should be made with the extra `{ style: styleCommands(style) }`.
 */
export function embedStyle(output: string, style: Style, { ascii = false } = {}): string {
  const roff = completed(style).map(styleMacros).join('') + output;
  const portable = new PortableRoff();
  return ascii ? portable.rewrite(roff) : portable.fallbacks(roff) + roff;
}
