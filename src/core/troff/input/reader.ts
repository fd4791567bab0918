import { LIMITS } from '../../limits.ts';
import { BACKSLASH, LF } from '../../text/bytes.ts';
import { openParentheses } from '../numbers.ts';
import { type Frame, type InputStack, tooDeep } from './stack.ts';

/**
 * `copy` is troff's copy mode, in which `\\` becomes `\` and a width is not yet measured. `body` is the same,
 * but keeps concealed line feeds, so that a macro's lines can still be counted. `name` stops at an escape that
 * does not interpolate.
 */
export type Mode = 'copy' | 'body' | 'name' | 'run';

/** What the escapes that interpolate stand for. */
export interface Values {
  /** Gives a string's text, or pushes it on the input and gives nothing. */
  string(name: string, args: string[] | undefined): string;
  register(name: string, sign: number): string;
  /** Of `\w`, `\A` and `\B`. */
  measure(kind: string, text: string): number;
}

/** The escapes whose delimiters do not end the text that holds them, as in `\w'\h'1m'a'`. */
export const NESTING = /^\\[hvlLDoZxbXNC]$/;
const LINE_STOP = /[\\\n]/g;
/** ASCII with no quote or escape. */
const PLAIN_ARGUMENTS = /[ -!#-[\]-~]{0,80}\n/y;
const SPACE = 0x20;
const CLOSE_BRACKET = 0x5d;

/** The index of the first backslash, line feed or one of two other characters, or else the text's length. */
function scan(text: string, from: number, first: number, second: number): number {
  if (first === LF && text.length - from > 40) {
    // A search is quicker than a loop on a line of prose.
    LINE_STOP.lastIndex = from;
    return LINE_STOP.test(text) ? LINE_STOP.lastIndex - 1 : text.length;
  }
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH || code === LF || code === first || code === second) break;
  }
  return at;
}

/** Takes a frame's text up to an index. */
function take(frame: Frame, end: number): string {
  const piece = frame.text.slice(frame.at, end);
  frame.at = end;
  return piece;
}

/** Takes an escape that interpolates nothing, and gives what it is read as. */
export function plainEscape(from: Pick<Frame, 'text' | 'at'>, mode: Mode): string {
  const { text, at } = from;
  const kind = text.charAt(at + 1);
  // The two characters of a name such as \(" or \(' end nothing.
  const named = kind === '(' && /^[^\\\n]{2}/.test(text.slice(at + 2, at + 4));
  const written = text.slice(at, at + (named ? 4 : 2));
  from.at += written.length;
  if (kind === '') return '\\e';
  if (mode === 'run') return kind === 'E' ? '\\' : kind === '{' || kind === '}' ? '' : written;
  return kind === '\\' || kind === '.' ? kind : kind === 't' ? '\t' : written;
}

/** How far a text holds a line, with any `\{ \}` block that it opens. So many blocks are `open` before it. */
export function blockEnd(
  text: string,
  from: number,
  open = 0,
): { end: number; open: number; isEnded: boolean } {
  let end = from;
  let isEnded = false;
  while (!isEnded && end < text.length) {
    end = scan(text, end, LF, LF) + 1;
    if (text[end - 1] === '\n') isEnded = open <= 0;
    else if (text[end] === '"') end = (text.indexOf('\n', end) + 1 || text.length + 1) - 1;
    else {
      open += text[end] === '{' ? 1 : text[end] === '}' ? -1 : 0;
      end++;
    }
  }
  return { end: Math.min(end, text.length), open, isEnded };
}

/** Reads words, arguments and lines from the input, interpolating as it goes. Other escapes stay as written. */
export class Reader {
  /** False between `.eo` and `.ec`, where a backslash is a character like any other. */
  hasEscapes = true;
  private readonly input: InputStack;
  private readonly values: Values;
  private nesting = 0;

  constructor(input: InputStack, values: Values) {
    this.input = input;
    this.values = values;
  }

  /** The next character, without taking it; empty at the end. */
  peek(mode: Mode = 'run'): string {
    for (let frame = this.input.top(); frame; frame = this.input.top()) {
      const code = frame.text.charCodeAt(frame.at);
      const value = code === BACKSLASH ? this.interpolate(frame, mode) : undefined;
      if (value === undefined) return String.fromCharCode(code);
      if (value !== '') this.input.push('string', value);
    }
    return '';
  }

  /** Takes `text` if it comes next. */
  skip(text: string, mode: Mode = 'run'): boolean {
    this.peek(mode);
    const frame = this.input.top();
    if (!frame?.text.startsWith(text, frame.at)) return false;
    frame.at += text.length;
    return true;
  }

  /** Takes what a sticky pattern matches next, as it is written. It is only ever a quicker way to read the same. */
  match(pattern: RegExp): RegExpExecArray | null {
    const frame = this.input.top();
    if (!frame) return null;
    pattern.lastIndex = frame.at;
    const found = pattern.exec(frame.text);
    if (found) frame.at = pattern.lastIndex;
    return found;
  }

  /** Takes spaces, and gives the character after them. */
  skipSpaces(mode: Mode = 'run'): string {
    let next = this.peek(mode);
    for (; next !== '' && ' \t'.includes(next); next = this.peek(mode)) (this.input.top() as Frame).at++;
    return next;
  }

  /**
   * Reads up to a line feed or one of two characters, and leaves it. With a `depth`, those two count only at
   * that depth of the input: this is why a quote within a string does not end the argument that holds it.
   */
  private until(mode: Mode, stops: string, depth?: number): string {
    const { input } = this;
    let read = '';
    for (let frame = input.top(); frame; frame = input.top()) {
      const counts = stops !== '' && (depth === undefined || depth >= input.depth);
      const first = counts ? stops.charCodeAt(0) : LF;
      const second = counts ? stops.charCodeAt(stops.length - 1) : LF;
      const { text } = frame;
      const at = scan(text, frame.at, first, second);
      read += take(frame, at);
      if (at === text.length) continue;
      if (text.charCodeAt(at) !== BACKSLASH) break;
      const value = this.interpolate(frame, mode);
      if (value !== undefined) {
        // Most values have nothing in them to stop at, and need no frame of their own.
        const end = depth === undefined ? scan(value, 0, first, second) : scan(value, 0, LF, LF);
        if (end < value.length) input.push('string', value);
        else {
          input.budget.text.spend(end + 1);
          read += value;
        }
        continue;
      }
      if (mode === 'name') break;
      const written = this.plainEscape(frame, mode);
      read += written;
      if (mode === 'run' && depth !== undefined && NESTING.test(written)) read += this.nestedArgument();
    }
    return read;
  }

  private nestedArgument(): string {
    const delimiter = this.character();
    this.deepen();
    const text = this.delimited(delimiter);
    this.nesting--;
    return delimiter + text + delimiter;
  }

  private deepen(): void {
    if (++this.nesting > LIMITS.nesting) throw tooDeep();
  }

  /** Forgets the escapes that were being read when a limit was passed. */
  reset(): void {
    this.nesting = 0;
  }

  private plainEscape(frame: Frame, mode: Mode): string {
    if (this.hasEscapes) return plainEscape(frame, mode);
    frame.at++;
    return mode === 'run' ? '\\e' : '\\';
  }

  /** Takes the escape at the frame's position, if it is one that changes the input, and gives what to read for it. */
  private interpolate(frame: Frame, mode: Mode): string | undefined {
    if (frame.kind === 'accent' || !this.hasEscapes) return undefined;
    const { text, at } = frame;
    const isRun = mode === 'run' || mode === 'name';
    const after = at + (isRun && text[at + 1] === 'E' ? 3 : 2);
    const kind = text.charAt(after - 1);
    if (
      kind === '*' ||
      kind === 'n' ||
      kind === '$' ||
      (isRun && (kind === 'w' || kind === 'A' || kind === 'B'))
    ) {
      frame.at = after;
      this.deepen();
      const value = this.valueOf(kind, frame);
      this.nesting--;
      return value;
    }
    if (kind === '"' || kind === '#') {
      const end = text.indexOf('\n', after);
      frame.at = end < 0 ? text.length : kind === '#' ? end + 1 : end;
    } else if (kind === '\n' && mode !== 'body') frame.at = after;
    else return undefined;
    return '';
  }

  /** The name after an escape, if it is written out in the frame, as nearly all are. */
  private plainName(frame: Frame): string | undefined {
    const { text, at } = frame;
    const first = text.charAt(at);
    if (first >= '0' && first <= '9') return take(frame, at + 1);
    if (first !== '[') return undefined;
    const end = scan(text, at + 1, SPACE, CLOSE_BRACKET);
    if (text[end] !== ']') return undefined;
    frame.at++;
    const name = take(frame, end);
    frame.at++;
    return name;
  }

  private valueOf(kind: string, frame: Frame): string {
    const plain = kind === '*' || kind === 'n' || kind === '$' ? this.plainName(frame) : undefined;
    if (kind === '$') return argumentText(this.input.args(), plain ?? this.escapeName());
    if (plain !== undefined)
      return kind === 'n' ? this.values.register(plain, 0) : this.values.string(plain, undefined);
    if (kind === 'n') {
      const sign = this.skip('+', 'copy') ? 1 : this.skip('-', 'copy') ? -1 : 0;
      return this.values.register(this.escapeName(), sign);
    }
    if (kind !== '*') return String(this.values.measure(kind, this.delimited(this.character())));
    if (!this.skip('[', 'copy')) return this.values.string(this.escapeName(), undefined);
    const name = this.until('copy', '] ');
    const args = this.peek('copy') === ' ' ? [name, ...this.arguments(']')] : undefined;
    this.skip(']', 'copy');
    return this.values.string(name, args);
  }

  /** Takes one character, but never a line feed. */
  character(): string {
    const next = this.peek('copy');
    if (next === '\n' || next === '') return '';
    (this.input.top() as Frame).at++;
    return next;
  }

  /** The name after an escape: `x`, `(xx` or `[long]`. */
  private escapeName(): string {
    const first = this.character();
    if (first === '(') return this.character() + this.character();
    if (first !== '[') return first;
    const name = this.until('copy', ']');
    this.skip(']', 'copy');
    return name;
  }

  /** The text up to a delimiter like the one just taken, which is taken too. */
  delimited(delimiter: string, depth = this.input.depth): string {
    const text = this.until('run', delimiter, depth);
    this.skip(delimiter);
    return text;
  }

  /** The name of a request, macro or register. An escape that prints or marks something ends it. */
  name(): string {
    this.skipSpaces();
    return this.until('name', ' \t');
  }

  /** The next word of the line; empty at its end. */
  word(): string {
    this.skipSpaces();
    return this.until('run', ' \t');
  }

  /** The words of the rest of the line, which is taken. */
  words(): string[] {
    const words: string[] = [];
    for (let next = this.skipSpaces(); next !== '\n' && next !== ''; next = this.skipSpaces()) {
      const word = this.until('run', ' \t');
      if (word !== '') words.push(word);
    }
    this.skip('\n');
    return words;
  }

  /** A numeric expression's text, which may have spaces within parentheses. */
  expression(): string {
    this.skipSpaces();
    let text = '';
    for (let open = 0; ; ) {
      const piece = this.until('name', ' \t');
      this.input.budget.steps.spend(piece.length >> 3);
      text += piece;
      open += openParentheses(piece);
      if (open <= 0 || !this.skip(' ')) return text;
      text += ' ';
    }
  }

  /** The rest of the line. Its line feed is taken, and is not in the result. */
  line(mode: Mode = 'run'): string {
    const text = this.until(mode, '');
    this.skip('\n', mode);
    return text;
  }

  /** A macro's arguments, with the rest of their line. */
  argumentLine(): string[] {
    const plain = this.match(PLAIN_ARGUMENTS)?.[0];
    if (plain) return plain.match(/\S+/g) ?? [];
    const args = this.arguments();
    this.line('copy');
    return args;
  }

  /** A macro's arguments, up to the line feed or the `closer`, which stays. */
  arguments(closer = ''): string[] {
    const args: string[] = [];
    for (;;) {
      const next = this.skipSpaces('copy');
      if (next === '' || next === '\n' || next === closer) return args;
      const argument = next === '"' ? this.quoted() : this.until('copy', closer === '' ? ' ' : ` ${closer}`);
      this.input.budget.text.spend(8);
      if (argument !== '\\}') args.push(argument);
    }
  }

  private quoted(): string {
    const { depth } = this.input;
    let text = '';
    for (this.character(); ; text += this.character()) {
      text += this.until('copy', '"', depth);
      if (!this.skip('"', 'copy') || this.input.top()?.text[this.input.top()?.at ?? 0] !== '"') return text;
    }
  }

  /** The rest of the line as it is written, with any `\{ \}` block that it opens, and its line feed. */
  block(): { text: string; isOpen: boolean } {
    let read = '';
    let open = 0;
    for (let frame = this.input.top(); frame; frame = this.input.top()) {
      const block = blockEnd(frame.text, frame.at, open);
      read += take(frame, block.end);
      open = block.open;
      if (block.isEnded) break;
    }
    return { text: read, isOpen: open > 0 };
  }
}

/** What `\$1`, `\$*` or `\$@` stands for. `args` starts with the macro's name. */
function argumentText(args: readonly string[], name: string): string {
  if (name.length === 1 && name >= '0' && name <= '9') return args[Number(name)] ?? '';
  if (name === '*') return args.slice(1).join(' ');
  if (name !== '@') return (/^\d+$/.test(name) && args[Number(name)]) || '';
  return args
    .slice(1)
    .map((argument) => `"${argument.replaceAll('"', '""')}"`)
    .join(' ');
}
