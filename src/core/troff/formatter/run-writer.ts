import { type Escape, escapeText, readEscape } from '../../text/escapes.ts';
import { glyph, withMark } from '../../text/glyphs.ts';
import { fontStyle, plainText } from '../../text/spans.ts';
import { composeAccents } from '../accents.ts';
import { type Device, NORMAL_SIZE } from '../device.ts';
import { readNumber } from '../numbers.ts';
import type { Run } from '../output/tree.ts';

/** What takes the text that a writer draws. */
export interface RunTarget {
  write(text: string, writer: RunWriter): void;
  /** The text of a special character that troff itself does not know. */
  unknownGlyph(name: string): string;
  /** Takes the argument of `\X`. */
  control(text: string): void;
}

export type RunStyle = Omit<Run, 'text'>;

const MOST_SPACES = 40;
const LONGEST_RULE = 60;
/** The escapes whose argument may hold others with the same delimiter, as `\v'1m\s'8'+2m'` does. */
const NESTING = 'hvlLDoZxb';
const MOST_NESTED = 400;
const SIZE_CHANGE = /\\s[-+]?(?:\([-+]?\d\d|\[[^\]]*\]|'[^']*'|\d)/;
/** The combining mark of each character that is struck over a letter as its accent. */
const OVERSTRUCK = new Map(
  Array.from(
    '´\u0301 \'\u0301 `\u0300 ^\u0302 ~\u0303 ¨\u0308 "\u0308 ,\u0327 ¸\u0327 /\u0338'.split(' '),
    (pair) => [pair.charAt(0), pair.charAt(1)],
  ),
);

function fontOf(name: string): RunStyle {
  // -ms, -me and -man users name the constant-width font in several ways.
  return fontStyle(name === 'L' || name === '5' || name === 'TT' ? 'CR' : name);
}

function readNested(line: string, slash: number): Escape {
  const plain = readEscape(line, slash);
  if (!plain.argument.includes('\\') || !NESTING.includes(plain.kind)) return plain;
  const end = Math.min(line.length, slash + MOST_NESTED);
  for (let at = slash + 3; at < end; at = line[at] === '\\' ? readEscape(line, at).end : at + 1) {
    if (line[at] === line[slash + 2])
      return { kind: plain.kind, argument: line.slice(slash + 3, at), end: at + 1 };
  }
  return plain;
}

/** The accented letter that `\o` builds from two characters, if it builds one. */
function accented(characters: string): string | undefined {
  const [, before = '', letter = '', after = ''] =
    /^(\P{L}?)(\p{L})(\P{L}?)$/u.exec(plainText(characters)) ?? [];
  const mark = OVERSTRUCK.get(before + after);
  return mark && withMark(letter, mark);
}

/** The font, size and height in force, and the escapes that change them or print something. */
export class RunWriter {
  font = 'R';
  lastFont = 'R';
  family = 'T';
  lastFamily = 'T';
  /** In points. */
  size = NORMAL_SIZE;
  lastSize = NORMAL_SIZE;
  /** That of the body of the text, to which the others are taken in proportion. */
  normalSize = NORMAL_SIZE;
  /** Above the line, in basic units. */
  rise = 0;
  /** The `id` that the text now being written links to. */
  target = '';
  /** The web address that it links to. */
  href = '';
  private readonly device: Device;

  constructor(device: Device) {
    this.device = device;
  }

  copy(): RunWriter {
    return Object.assign(new RunWriter(this.device), this);
  }

  setFont(name: string): void {
    const { font, lastFont } = this;
    this.font = name === 'P' || name === '' ? lastFont : name;
    this.lastFont = font;
  }

  setFamily(name: string): void {
    [this.family, this.lastFamily] = [name || this.lastFamily, this.family];
  }

  /** Takes `12`, `+2` or `-2`; `0` or nothing goes back to the size before. */
  setSize(text: string): void {
    const points = (readNumber(text, 'z', this.device)?.value ?? 0) / (this.device.inch / 72);
    const size = /^[-+]/.test(text) ? this.size + points : points || this.lastSize;
    [this.size, this.lastSize] = [Math.round(size * 2) / 2, this.size];
  }

  /** `fonts` has the font that a position or another name stands for. */
  style(fonts: ReadonlyMap<string, string>): RunStyle {
    const font = fonts.get(this.font) ?? this.font;
    const style: RunStyle = font === 'R' ? {} : fontOf(font);
    if (this.family === 'C' && /^(?:[RIB1-4]|BI)$/.test(font)) style.mono = true;
    if (Math.abs(this.rise) >= this.device.line / 5) style.shift = this.rise > 0 ? 'super' : 'sub';
    else if (this.size !== this.normalSize)
      style.size = Math.min(2, Math.max(0.6, this.size / this.normalSize));
    if (this.target) style.target = this.target;
    if (this.href) style.href = this.href;
    return style;
  }

  /** Draws a line whose strings have been interpolated. True if `\c` says that the next line continues it. */
  draw(text: string, target: RunTarget): boolean {
    const line = composeAccents(text);
    let at = 0;
    for (let slash = line.indexOf('\\'); slash >= 0; slash = line.indexOf('\\', at)) {
      if (slash > at) target.write(line.slice(at, slash), this);
      // Macros start and end nearly every line with these two.
      const next = line[slash + 1];
      if (next === 'c') return true;
      if (next === '&') {
        target.write('', this);
        at = slash + 2;
        continue;
      }
      const { kind, argument, end } = readNested(line, slash);
      if (kind === '!') return false;
      const printed = this.escape(kind, argument, target);
      if (printed !== undefined) target.write(printed, this);
      at = end;
    }
    if (at < line.length) target.write(line.slice(at), this);
    return false;
  }

  /** Acts on an escape, and gives what it prints. Undefined if it leaves no trace on the line. */
  private escape(kind: string, argument: string, target: RunTarget): string | undefined {
    if (kind === 'f') this.setFont(argument);
    else if (kind === 'F') this.setFamily(argument === 'P' ? '' : argument);
    else if (kind === 's') this.setSize(argument);
    else if (kind === 'u' || kind === 'd') this.rise += ((kind === 'u' ? 1 : -1) * this.device.em) / 2;
    else if (kind === 'v') this.rise -= this.distance(argument, 'v');
    else if (kind === 'X') target.control(argument);
    else if (kind === '(') return glyph(argument) ?? target.unknownGlyph(argument);
    else if (kind === 'N') return glyph(`char${argument}`) ?? '';
    else if (kind === 'h') return this.motion(argument);
    else if (kind === 'l') return this.rule(argument);
    else if (kind === 'a') return '\t';
    else if (kind === 'o' && accented(argument)) return accented(argument);
    else if (kind === 'o' || kind === 'Z') this.copy().draw(argument, target);
    else return escapeText(kind);
    return undefined;
  }

  /** In basic units. The size may change part way through the expression, and the em with it. */
  private distance(argument: string, unit: 'm' | 'v'): number {
    const change = argument.includes('\\') ? SIZE_CHANGE.exec(argument) : null;
    const sum = change ? argument.slice(0, change.index) : argument;
    const scale = unit === 'v' && sum.endsWith('m') ? this.size / this.normalSize : 1;
    const distance = (readNumber(sum, unit, this.device)?.value ?? 0) * scale;
    if (!change) return distance;
    this.setSize(readEscape(change[0], 0).argument);
    return distance + this.distance(argument.slice(change.index + change[0].length), unit);
  }

  /** A line that is drawn to the right. One that is drawn back underlines, and is left out. */
  private rule(argument: string): string {
    const ens = argument.startsWith('|') ? 0 : this.distance(argument, 'm') / this.device.en;
    return '_'.repeat(Math.min(LONGEST_RULE, Math.max(0, Math.round(ens))));
  }

  /** A motion to a place on the line is a tab; a motion to the right, spaces. */
  private motion(argument: string): string {
    if (argument.startsWith('|')) return '\t';
    const ens = this.distance(argument, 'm') / this.device.en;
    return '\u00a0'.repeat(Math.min(MOST_SPACES, Math.max(0, Math.round(ens))));
  }
}
