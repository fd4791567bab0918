import { toAsciiRoff } from '../refer/ascii.ts';

/** groff's names for the accents that its PostScript fonts can put over or under any letter. */
const SPACING_ACCENTS: Readonly<Record<string, string>> = {
  '0300': 'ga',
  '0301': 'aa',
  '0302': 'a^',
  '0303': 'a~',
  '0304': 'a-',
  '0306': 'ab',
  '0307': 'a.',
  '0308': 'ad',
  '030A': 'ao',
  '030B': 'a"',
  '030C': 'ah',
  '0326': 'ac',
  '0327': 'ac',
  '0328': 'ho',
};
const ACCENTED_LETTER = /\\\[u(00[4-7][0-9A-F])_(03[0-2][0-9A-F])\]/g;

/** Rewrites roff, piece by piece, for a groff that has neither preconv nor any but its standard fonts. */
export class PortableRoff {
  private readonly defined = new Set<string>();

  /** The piece in ASCII, after a way to draw each accented letter that is new in it, such as ő or ą. */
  rewrite(roff: string): string {
    const ascii = toAsciiRoff(roff);
    let fallbacks = '';
    for (const [written, point = '', mark = ''] of ascii.matchAll(ACCENTED_LETTER)) {
      const accent = SPACING_ACCENTS[mark];
      if (!accent || this.defined.has(written)) continue;
      this.defined.add(written);
      const letter = String.fromCharCode(Number.parseInt(point, 16));
      const isAbove = mark < '0326';
      const lift = isAbove && /[A-Zbdfhklt]/.test(letter) ? '.22m' : '0';
      const base = isAbove && letter === 'i' ? '\\[.i]' : letter;
      const toMiddle = `\\h'(\\w'${base}'u-\\w'\\[${accent}]'u)/2u'`;
      fallbacks += `.if t .fchar ${written} \\Z'${toMiddle}\\v'-${lift}'\\[${accent}]'${base}\n`;
    }
    return fallbacks + ascii;
  }
}
