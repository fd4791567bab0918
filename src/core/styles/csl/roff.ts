// Writes what the engine has formatted as troff, in which no character of a record or a style is special.

import type { Run } from '../../troff/output/tree.ts';
import { type Entry, type Line, widestTag } from './marked.ts';

/** `$` may start an equation, and the others print as something else, or not at all. */
const GLYPHS: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '"': '\\[dq]',
  "'": '\\[aq]',
  '`': '\\[ga]',
  '^': '\\[ha]',
  '~': '\\[ti]',
  $: '\\[Do]',
  '“': '\\[lq]',
  '”': '\\[rq]',
  '‘': '\\[oq]',
  '’': '\\[cq]',
  '–': '\\[en]',
  '—': '\\[em]',
  '‐': '-',
  '‑': '-\\&',
  '…': '.\\|.\\|.\\&',
  '\u2003': '\\~\\~',
  '\u2002': '\\~',
  '\u2009': '\\|',
  '\u200a': '\\^',
  '\u200b': '\\:',
  '\u202f': '\\~',
};
const SPECIAL = new RegExp(`[${Object.keys(GLYPHS).join('').replace(/[\\^]/g, '\\$&')}]`, 'g');
/** Raised letters, as in the French 2ᵉ, which groff's fonts lack. */
const RAISED = /[ʰ-ʸˡ-ˣᴬ-ᵡᶜ-ᶿ⁰ⁱ⁴-ⁿ]+/g;
const ADDRESS = /(?<![^ ([<])(?:https?:\/\/|www\.|(?:doi:)?10\.\d{4,9}\/)[^ ]+/gi;
const KEPT_ESCAPE = /\ufdee([\da-f-]*)\ufdef/gi;
const WRITERS_ESCAPE = /\\(?:[*fn]?(?:\(..|\[[^\]]*\])|[*fn].|s[-+]?\d|[^\n])/g;

/** The writer's own troff as text for the engine, from which `roffOf` brings its escapes back. */
export function keepingEscapes(troff: string): string {
  return troff.replace(/\\".*/, '').replace(WRITERS_ESCAPE, (written) => {
    const codes = Array.from(written, (character) => character.codePointAt(0)?.toString(16));
    return `\ufdee${codes.join('-')}\ufdef`;
  });
}

function escaped(text: string): string {
  return text
    .replace(
      ADDRESS,
      (address) => `\ufde1${address.replace(/(?<=[^/:]\/|[^.]{4}[._&=?])(?=[^/]{3})/g, '\u200b\ufde1')}`,
    )
    .replace(SPECIAL, (character) => GLYPHS[character] ?? character)
    .replaceAll('\ufde1', '\\%')
    .replace(RAISED, (letters) => `\\*[csl-up]${letters.normalize('NFKC')}\\*[csl-down]`);
}

function textOf(text: string, smallCaps: boolean): string {
  const small = (letters: string): string => `\\s-2${letters.toUpperCase()}\\s+2`;
  const pieces = text.split(KEPT_ESCAPE).map((piece, at) => {
    if (at % 2 === 1)
      return String.fromCodePoint(...piece.split('-').map((code) => Number.parseInt(code, 16)));
    if (!smallCaps) return escaped(piece);
    return piece.replace(/(\p{Ll}+)|\P{Ll}+/gu, (part, lower) => (lower ? small(part) : escaped(part)));
  });
  return pieces.join('');
}

function runRoff({ text, italic, bold, smallCaps = false, shift }: Run): string {
  const font = (bold ? 'B' : '') + (italic ? 'I' : '');
  const set = font ? `\\f[${font}]${textOf(text, smallCaps)}\\f[P]` : textOf(text, smallCaps);
  if (!shift) return set;
  return shift === 'super' ? `\\*[csl-up]${set}\\*[csl-down]` : `\\*[csl-sub]${set}\\*[csl-sub-end]`;
}

/** Text that may stand anywhere in a line but at its start. */
export function roffOf(runs: readonly Run[]): string {
  return runs.map(runRoff).join('');
}

/** A line of text, without its end. */
export function textLine(roff: string): string {
  return /^[.' ]|^$/.test(roff) ? `\\&${roff}` : roff;
}

export function listOpening(entries: readonly Entry[], hangs: boolean): string {
  return `.ds csl-tag "${roffOf(widestTag(entries))}\n.csl-list ${Number(hangs)}\n`;
}

function lineRoff({ tag, runs, isIndented }: Line, at: number): string {
  const untagged = at === 0 ? '.csl-entry' : isIndented ? '.csl-indent' : '.br';
  const lead = tag ? `.ds csl-tag "${roffOf(tag)}\n${at === 0 ? '.csl-tagged' : '.csl-tag-line'}` : untagged;
  return `${lead}\n${textLine(roffOf(runs))}\n`;
}

export function entryRoff(entry: Entry): string {
  return entry.map(lineRoff).join('');
}
