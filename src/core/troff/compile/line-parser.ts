// Parses a line of a macro once, into functions that give its operands each time that it is run.
//
// In troff, an interpolated value is itself read as input: it may end the line, open a quote or name other strings. That
// is the `Reader`'s work. Here are only the usual forms, with values that do none of this, and the rest is left to it.

import type { Device } from '../device.ts';
import { isInert, Macro } from '../input/macro.ts';
import { type Mode, NESTING, plainEscape, type Values } from '../input/reader.ts';
import type { InputStack } from '../input/stack.ts';
import type { Name, NameTable } from '../names.ts';
import { formatNumber } from '../numbers.ts';
import type { Register, RegisterState } from '../registers.ts';

/** What operands are worked out from. */
export interface Scope extends Values, RegisterState {
  readonly device: Device;
  readonly input: InputStack;
  readonly names: NameTable<object>;
  readonly registers: NameTable<Register>;
}

/** Changes nothing. Gives undefined if a value is one that the `Reader` must read. */
export type Operand<T> = (scope: Scope) => T | undefined;

/** Text as it is written, or with values in it. */
export type Template = string | Operand<string>;

/** A name as it is written, or with values in it. */
export type Named = Name | Operand<Name>;

/** In characters, from where parsing starts. It bounds the work that a line can do for one step of the budget. */
const LONGEST_LINE = 300;

export function filled(template: Template, scope: Scope): string | undefined {
  return typeof template === 'string' ? template : template(scope);
}

export function nameIn(named: Named, scope: Scope): Name | undefined {
  return typeof named === 'function' ? named(scope) : named;
}

function joined(pieces: readonly Template[]): Template {
  if (pieces.length <= 1) return pieces[0] ?? '';
  const [left, right] = [joined(pieces.slice(0, -1)), pieces.at(-1) as Template];
  return (scope) => {
    const start = filled(left, scope);
    const end = start === undefined ? start : filled(right, scope);
    return end === undefined ? end : start + end;
  };
}

function spent(text: string, { input }: Scope): string {
  input.budget.text.spend(text.length + 1);
  return text;
}

function ifInert(text: string, scope: Scope): string | undefined {
  return isInert(text) ? spent(text, scope) : undefined;
}

function stringValue(name: Name | undefined, scope: Scope): string | undefined {
  if (!name || name.mayBeAccent) return undefined;
  const macro = scope.names.at(name);
  if (!(macro instanceof Macro)) return ifInert(scope.string(name.text, undefined), scope);
  if (!macro.isInert) return undefined;
  scope.input.budget.text.spend(macro.length + 1);
  return macro.text;
}

function registerValue(name: Name | undefined, scope: Scope): string | undefined {
  const register = name && scope.registers.at(name);
  if (register) return spent(formatNumber(register.value, register.format), scope);
  return name && ifInert(scope.register(name.text, 0), scope);
}

export class LineParser {
  readonly text: string;
  readonly scope: Scope;
  at: number;
  /** The line has a form that only the `Reader` knows, so nothing that was parsed may be used. */
  hasFailed = false;
  /** None of the text that has been parsed would change if it were read again. */
  isInert = true;
  private readonly limit: number;

  constructor(text: string, at: number, scope: Scope) {
    this.text = text;
    this.at = at;
    this.scope = scope;
    this.limit = Math.min(text.length, at + LONGEST_LINE);
  }

  fail(): void {
    this.hasFailed = true;
  }

  /** The next character as it is written. After a failure, the line is over. */
  get next(): string {
    if (this.at >= this.limit) this.fail();
    return this.hasFailed ? '\n' : this.text.charAt(this.at);
  }

  /** Takes what a sticky pattern matches here; empty if it does not. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  /** Takes `text` if it comes next. */
  skip(text: string): boolean {
    const isNext = this.text.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  /** Takes spaces and a comment, and gives the character after them. */
  skipSpaces(): string {
    this.take(/[ \t]*(?:\\"[^\n]*)?/y);
    return this.next;
  }

  /** Takes the rest of a line that holds nothing more, with its line feed. */
  endLine(): void {
    this.take(/(?:[ \t]|\\\})*/y);
    this.skipSpaces();
    if (!this.skip('\n')) this.fail();
  }

  /** Text up to a line feed or one of the `stops`, as `Reader.until` reads it. */
  private until(mode: Mode, stops: string, isDelimited = false): Template {
    const pieces: Template[] = [];
    let written = '';
    for (let next = this.next; next !== '\n' && !stops.includes(next); next = this.next) {
      const kind = next === '\\' ? this.text.charAt(this.at + 1) : undefined;
      if (kind === undefined) written += this.text.charAt(this.at++);
      else if (kind === '"') this.take(/[^\n]*/y);
      else if ('#\nE'.includes(kind) || (isDelimited && NESTING.test(next + kind))) this.fail();
      else if ((mode === 'copy' ? '*n$' : '*n$wAB').includes(kind)) {
        pieces.push(written, this.value());
        written = '';
      } else if (mode === 'name') break;
      else written += plainEscape(this, mode);
    }
    pieces.push(written);
    this.isInert &&= pieces.every((piece) => typeof piece !== 'string' || isInert(piece));
    return joined(pieces.filter((piece) => piece !== ''));
  }

  /** The escape that interpolates here. */
  private value(): Operand<string> {
    const kind = this.text.charAt(this.at + 1);
    if ('wAB'.includes(kind)) {
      const measure = this.measure();
      return (scope) => measure(scope)?.toString();
    }
    this.at += 2;
    if (kind === '$') {
      const which = this.take(/[\d*]/y);
      const index = Number.parseInt(which, 10);
      if (which === '') this.fail();
      if (which === '*') return (scope) => ifInert(scope.input.args().slice(1).join(' '), scope);
      return (scope) => ifInert(scope.input.args().at(index) ?? '', scope);
    }
    const named = this.escapeName();
    if (kind === '*') return (scope) => stringValue(nameIn(named, scope), scope);
    return (scope) => registerValue(nameIn(named, scope), scope);
  }

  /** The `\w`, `\A` or `\B` that stands here. */
  measure(): Operand<number> {
    const kind = this.text.charAt(this.at + 1);
    this.at += 2;
    const measured = this.delimited(this.delimiter());
    return (scope) => {
      const text = filled(measured, scope);
      return text === undefined ? undefined : scope.measure(kind, text);
    };
  }

  /** The name after an escape: `x`, `(xx` or `[long]`. */
  escapeName(): Named {
    if (!this.skip('[')) return this.named(this.take(/\([^\\\n]{2}|[^-+(]/y).replace('(', ''));
    const name = this.until('copy', ']');
    if (!this.skip(']')) this.fail();
    return this.named(name);
  }

  named(template: Template): Named {
    if (typeof template === 'string') {
      if (!/^[^\s\\]+$/.test(template)) this.fail();
      return this.scope.names.nameOf(template);
    }
    return (scope) => {
      const name = scope.names.find(template(scope) ?? '');
      return name.isPlain ? name : undefined;
    };
  }

  /** Takes the character that a text stands between. */
  delimiter(): string {
    const delimiter = this.take(/[^\\\s]/y);
    if (delimiter === '') this.fail();
    return delimiter;
  }

  /** The text up to a delimiter, which is taken too. */
  delimited(delimiter: string): Template {
    const text = this.until('run', delimiter, true);
    if (!this.skip(delimiter)) this.fail();
    return text;
  }

  /** Text up to a space, or up to an escape that does not interpolate. */
  bareWord(): Template {
    this.skipSpaces();
    return this.until('name', ' \t');
  }

  /** The name of a macro or register. */
  name(): Named {
    return this.named(this.bareWord());
  }

  /** The rest of the line, whose line feed is taken. */
  line(mode: Mode): Template {
    const text = this.until(mode, '');
    this.endLine();
    return text;
  }

  /** The words of the rest of the line, which is taken. In copy mode they are a macro's arguments, and may be quoted. */
  words(mode: 'run' | 'copy', first: readonly string[] = []): Operand<string[]> {
    const written = [...first];
    const valued: { place: number; value: Operand<Words> }[] = [];
    while (this.skipSpaces() !== '\n') {
      const word = this.word(mode);
      if (typeof word === 'function') valued.unshift({ place: written.length, value: word });
      if (word !== undefined) written.push(typeof word === 'string' ? word : '');
    }
    this.endLine();
    return (scope) => {
      const words = written.slice();
      for (const { place, value } of valued) {
        const found = value(scope);
        if (found === undefined) return undefined;
        if (typeof found === 'string') words[place] = found;
        else words.splice(place, 1, ...found);
      }
      return words;
    };
  }

  /** Undefined where what is written makes no word. */
  private word(mode: 'run' | 'copy'): string | Operand<Words> | undefined {
    if (mode === 'copy' && this.take(/\\\$@(?=[ \n])/y)) return allArguments;
    const isQuoted = mode === 'copy' && this.skip('"');
    const template = this.until(mode, isQuoted ? '"' : mode === 'copy' ? ' ' : ' \t');
    if (isQuoted && (!this.skip('"') || this.next === '"')) this.fail();
    if (template === '\\}' || (template === '' && !isQuoted)) return undefined;
    if (typeof template === 'string') return template;
    return (scope) => {
      const text = template(scope);
      if (text === undefined || text === '\\}') return undefined;
      if (isQuoted || /^[^ \t"]+$/.test(text)) return text;
      if (text.length > LONGEST_LINE || /[\t"]|\\(?: |\(.? |\})/.test(text)) return undefined;
      return text.match(/[^ ]+/g) ?? [];
    };
  }
}

/** What a value stands for among words: one of them, or any number. */
type Words = string | string[];

/** `\$@` */
function allArguments(scope: Scope): Words | undefined {
  const args = scope.input.args().slice(1);
  const areUsual =
    args.length < LONGEST_LINE && args.every((one) => ifInert(one, scope)?.includes('"') === false);
  return areUsual ? args : undefined;
}
