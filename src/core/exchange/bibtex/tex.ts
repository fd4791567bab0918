/** The TeX of a BibTeX field as styled text. Nothing is refused: what is not understood stays legible. */

import { InputError } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import { closing, exponent, opening, type Styled, unstyled, withStyle } from '../../text/styled.ts';
import { fromHtml } from '../entries/html.ts';
import { pairs } from '../entries/tables.ts';
import { groupEnd, verbatim } from './braces.ts';
import type { Macro } from './preamble.ts';
import {
  ACCENTS,
  HIDING,
  JOURNAL_MACROS,
  OPERATORS,
  SILENT,
  STYLE_COMMANDS,
  STYLE_SWITCHES,
  SYMBOLS,
} from './vocabulary.ts';

export interface TexContext {
  macros: ReadonlyMap<string, Macro>;
  /** Collects the commands that are not known. */
  unknown: Set<string>;
  /** Collects the macros that are used. */
  used: Set<string>;
  isName?: boolean;
}

const SPECIAL = /[\\{}$~`"]|--|''/;
/** Text in which braces only protect capitals. */
const ONLY_GROUPS = /^[^\\{}$~`"]*(?:\{[^\\{}$~`"]*\}[^\\{}$~`"]*){1,99}$/;
const PLAIN = /[^\\{}$^_]+/y;
const COMMAND = /\\([a-zA-Z]+|.|$)/suy;
const BLANKS = /\s*/y;
const LIGATURE = /---?|``?|''|~/g;
const LIGATURES = pairs("-- – --- — ` ‘ `` “ '' ”").set('~', ' ');
/** German files write `M"uller` and `Stra"se`. Only within a word can the mark be no quote. */
const UMLAUT = /(?<=\p{L})"([aous])(?=\p{L}|"[aous])/gu;
const UMLAUTS: Readonly<Record<string, string>> = { a: 'ä', o: 'ö', u: 'ü', s: 'ß' };
const DOTTED: Readonly<Record<string, string>> = { ı: 'i', ȷ: 'j' };
const LINK = /(?:https?|ftp):\/\/[^\s{}]*/y;

const bracketed = (text: Styled): Styled => (/^[\p{L}\d.]*$/u.test(unstyled(text)) ? text : `(${text})`);

class Reader {
  private at = 0;
  private readonly tex: string;
  private readonly context: TexContext;
  private readonly depth: number;
  private readonly isMath: boolean;
  /** The characters that may still be read, shared by all the readers of a field. */
  private readonly budget: { left: number };

  constructor(tex: string, context: TexContext, outer?: Reader, isMath = outer?.isMath ?? false) {
    this.tex = tex;
    this.context = context;
    this.isMath = isMath;
    this.depth = (outer?.depth ?? 0) + 1;
    this.budget = outer?.budget ?? { left: 10_000 + tex.length * 20 };
    this.budget.left -= tex.length + 1;
    if (this.depth > LIMITS.nesting || this.budget.left < 0) {
      throw new InputError(
        'tex-too-deep',
        `its braces or macros are nested too deep (the limit is ${LIMITS.nesting})`,
      );
    }
  }

  read(): Styled {
    let text = '';
    let switched = '';
    while (this.at < this.tex.length) {
      const char = this.tex.charAt(this.at);
      if (char === '\\') {
        const name = this.commandName();
        const style = STYLE_SWITCHES.get(name);
        if (style) switched += closing(style);
        text += style ? opening(style) : this.command(name);
      } else if (char === '{') text += this.argument();
      else if (char === '$') text += this.dollar();
      else if (char === '^' || char === '_' || char === '}') text += this.script(char);
      else text += this.plain();
    }
    return text + switched;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.tex)) return '';
    const found = this.tex.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }

  private inner(tex: string, isMath = this.isMath): Styled {
    const reader = new Reader(tex, this.context, this, isMath);
    return /^[\w ]*$/.test(tex) && !isMath ? tex : reader.read();
  }

  private plain(): string {
    const text = this.match(PLAIN);
    if (!/[~`"]|--|''|:\/\//.test(text)) return text;
    if (this.isMath) return text.replaceAll('~', ' ');
    const link = text.search(/(?:https?|ftp):\/\//);
    const words = (link < 0 ? text : text.slice(0, link))
      .replace(LIGATURE, (found) => LIGATURES.get(found) ?? found)
      .replace(UMLAUT, (found, letter: string) => UMLAUTS[letter] ?? found);
    if (link < 0) return words;
    this.at -= text.length - link;
    return words + verbatim(this.match(LINK));
  }

  /** Reads a command's name, and the blanks that only end it. Those after a symbol in a formula help the eye. */
  private commandName(): string {
    const name = this.match(COMMAND).slice(1);
    const isSymbol = SYMBOLS.has(name) && !this.isMath && !name.includes('TeX');
    if (/^[a-zA-Z]/.test(name) && (isSymbol || SILENT.has(name) || STYLE_SWITCHES.has(name)))
      this.match(BLANKS);
    return name;
  }

  /** The next group's TeX, or else the next command or character. */
  private rawArgument(): string {
    this.match(BLANKS);
    if (this.tex[this.at] !== '{') return this.match(COMMAND) || this.match(/./suy);
    const start = this.at + 1;
    this.at = groupEnd(this.tex, this.at) + 1;
    return this.tex.slice(start, this.at - 1);
  }

  private argument(): Styled {
    return this.inner(this.rawArgument());
  }

  private script(char: string): Styled {
    this.at++;
    if (char === '}') return '';
    if (!this.isMath) return char;
    return char === '^' ? exponent(this.argument()) : withStyle('sub', this.argument());
  }

  /** Mathematics up to `end`, or to the end of the text. */
  private math(end: string): Styled {
    const found = this.tex.indexOf(end, this.at);
    const formula = this.tex.slice(this.at, found < 0 ? undefined : found);
    this.at += formula.length + end.length;
    return this.inner(formula, true);
  }

  /** Publishers do not escape their dollars, so `$5 to $10` is taken for money. */
  private dollar(): Styled {
    const sign = this.match(/\$\$?/y);
    const stop = this.tex.indexOf(sign, this.at);
    const between = this.tex.slice(this.at, Math.max(stop, this.at));
    const isMoney =
      /^ ?\d/.test(between) && /^ ?\d/.test(this.tex.slice(stop + 1, stop + 3)) && !/[\\^_]/.test(between);
    return isMoney || stop < 0 ? sign : this.math(sign);
  }

  private accent(name: string, mark: string): Styled {
    const dotless = this.match(/\\[ij](?!math) ?/y);
    const [first, ...rest] = dotless ? dotless.charAt(1) : this.argument();
    if (first === undefined) return /^[a-z]/i.test(name) ? '' : name;
    return ((DOTTED[first] ?? first) + mark).normalize('NFC') + rest.join('');
  }

  private expand({ parameters, body }: Macro): Styled {
    const values = Array.from({ length: parameters }, () => this.rawArgument());
    const size = body.split('#').length * Math.max(0, ...values.map((value) => value.length));
    if (size > LIMITS.record)
      throw new InputError('tex-too-long', 'its macros expand to more than a record may hold');
    return this.inner(body.replace(/#([1-9])/g, (_, number: string) => values[Number(number) - 1] ?? ''));
  }

  private command(name: string): Styled {
    const macro = this.context.macros.get(name);
    const mark = ACCENTS.get(name);
    const style = STYLE_COMMANDS.get(name);
    if (macro) this.context.used.add(name);
    if (macro) return this.expand(macro);
    if (mark) return this.accent(name, mark);
    if (style) return withStyle(style, this.argument());
    if (SILENT.has(name)) return '';
    if (OPERATORS.has(name)) return this.operator(name);
    if (!HIDING.has(name)) return SYMBOLS.get(name) ?? this.construct(name);
    this.match(/\*?/y);
    this.rawArgument();
    return '';
  }

  private operator(name: string): string {
    const isAfterLetter = /[\p{L}\d]/u.test(this.tex.charAt(this.at - name.length - 2));
    return (isAfterLetter ? ' ' : '') + name + (/[\\{\d]/.test(this.tex.charAt(this.at)) ? ' ' : '');
  }

  /** Commands that need code of their own. */
  private construct(name: string): Styled {
    switch (name) {
      case '(':
        return this.math('\\)');
      case '[':
        return this.math('\\]');
      case 'ensuremath':
        return this.inner(this.rawArgument(), true);
      case 'textsuperscript':
        return withStyle('sup', this.argument());
      case 'url':
      case 'path':
      case 'nolinkurl':
        return verbatim(this.rawArgument());
      case 'doi':
        return `doi:${verbatim(this.rawArgument())}`;
      case 'href': {
        const [link, text] = [verbatim(this.rawArgument()), this.argument()];
        return link.includes(text) ? link : `${text} (${link})`;
      }
      case 'enquote':
      case 'mkbibquote':
        return `“${this.argument()}”`;
      case 'cite':
      case 'citep':
      case 'citet':
        return `[${verbatim(this.rawArgument())}]`;
      case 'unicode':
        return fromHtml(`&#${this.rawArgument()};`);
      case 'sqrt':
        return `√${bracketed(this.argument())}`;
      case 'frac':
      case 'tfrac':
        return `${bracketed(this.argument())}/${bracketed(this.argument())}`;
      case 'binom':
        return `(${this.argument()} choose ${this.argument()})`;
      default:
        return JOURNAL_MACROS.get(name) ?? this.unknown(name);
    }
  }

  /** Stripping a file of its braces runs commands into the text after them: `Fran\ccois`, `\textemdashand`. */
  private runOnLength(name: string): number {
    const isInWord = this.context.isName || /\p{L}/u.test(this.tex.charAt(this.at - name.length - 2));
    for (let length = Math.min(name.length - 1, 20); length > 0; length--) {
      const start = name.slice(0, length);
      const isLetter =
        length <= 2 && (ACCENTS.has(start) || /^\p{Script=Latin}$/u.test(SYMBOLS.get(start) ?? ''));
      const isText = start.startsWith('text') && (SYMBOLS.has(start) || STYLE_COMMANDS.has(start));
      if (isText || (isLetter && isInWord && !this.isMath)) return length;
    }
    return 0;
  }

  /** An unknown command gives way to its argument; without one it stays as it is. */
  private unknown(name: string): string {
    if (!/^[a-zA-Z]/.test(name)) return name || '\\';
    this.context.unknown.add(name);
    const length = this.tex[this.at] === '{' ? 0 : this.runOnLength(name);
    if (length > 0) {
      this.at -= name.length - length;
      return STYLE_COMMANDS.has(name.slice(0, length)) ? '' : this.command(name.slice(0, length));
    }
    return /^\{[^}]/.test(this.tex.slice(this.at, this.at + 2)) ? '' : `\\${name}`;
  }
}

/** Throws an `InputError` only past the limit on nesting. */
export function fromTex(tex: string, context: TexContext): Styled {
  if (!SPECIAL.test(tex)) return tex;
  if (/^\d+--\d+$/.test(tex)) return tex.replace('--', '–');
  if (ONLY_GROUPS.test(tex) && !/--|''/.test(tex)) return tex.replace(/[{}]/g, '');
  return new Reader(tex, context).read();
}
