import { escapeText, readEscape } from '../../text/escapes.ts';
import { glyph } from '../../text/glyphs.ts';
import { fontStyle } from '../../text/spans.ts';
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

function fontOf(name: string): RunStyle {
  // -ms, -me and -man users name the constant-width font in several ways.
  return fontStyle(name === 'L' || name === '5' || name === 'TT' ? 'CR' : name);
}

/** The font, size and height in force, and the escapes that change them or print something. */
export class RunWriter {
  font = 'R';
  lastFont = 'R';
  /** In points. */
  size = NORMAL_SIZE;
  lastSize = NORMAL_SIZE;
  /** Above the line, in basic units. */
  rise = 0;
  /** The `id` that the text now being written links to. */
  target = '';
  private readonly device: Device;

  constructor(device: Device) {
    this.device = device;
  }

  copy(): RunWriter {
    return Object.assign(new RunWriter(this.device), this);
  }

  setFont(name: string): void {
    [this.font, this.lastFont] = [name === 'P' || name === '' ? this.lastFont : name, this.font];
  }

  /** Takes `12`, `+2` or `-2`; `0` or nothing goes back to the size before. */
  setSize(text: string): void {
    const points = (readNumber(text, 'z', this.device)?.value ?? 0) / (this.device.inch / 72);
    const size = /^[-+]/.test(text) ? this.size + points : points || this.lastSize;
    [this.size, this.lastSize] = [Math.round(size * 2) / 2, this.size];
  }

  style(): RunStyle {
    const style: RunStyle = this.font === 'R' ? {} : fontOf(this.font);
    if (Math.abs(this.rise) >= this.device.line / 5) style.shift = this.rise > 0 ? 'super' : 'sub';
    else if (this.size !== NORMAL_SIZE) style.size = Math.min(2, Math.max(0.6, this.size / NORMAL_SIZE));
    if (this.target) style.target = this.target;
    return style;
  }

  /** Draws a line whose strings have been interpolated. True if `\c` says that the next line continues it. */
  draw(text: string, target: RunTarget): boolean {
    const line = composeAccents(text);
    let at = 0;
    for (let slash = line.indexOf('\\'); slash >= 0; slash = line.indexOf('\\', at)) {
      if (slash > at) target.write(line.slice(at, slash), this);
      const { kind, argument, end } = readEscape(line, slash);
      if (kind === 'c') return true;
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
    else if (kind === 's') this.setSize(argument);
    else if (kind === 'u' || kind === 'd') this.rise += ((kind === 'u' ? 1 : -1) * this.device.em) / 2;
    else if (kind === 'v') this.rise -= readNumber(argument, 'v', this.device)?.value ?? 0;
    else if (kind === 'X') target.control(argument);
    else if (kind === '(') return glyph(argument) ?? target.unknownGlyph(argument);
    else if (kind === 'N') return glyph(`char${argument}`) ?? '';
    else if (kind === 'h') return this.motion(argument);
    else if (kind === 'o' || kind === 'Z') this.copy().draw(argument, target);
    else return escapeText(kind);
    return undefined;
  }

  /** A motion to a place on the line is a tab; a motion to the right, spaces. */
  private motion(argument: string): string {
    if (argument.startsWith('|')) return '\t';
    const ens = (readNumber(argument, 'm', this.device)?.value ?? 0) / this.device.en;
    return '\u00a0'.repeat(Math.min(MOST_SPACES, Math.max(0, Math.round(ens))));
  }
}
