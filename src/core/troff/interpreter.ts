import { type Diagnostic, InputError, type Place, type Severity } from '../diagnostic.ts';
import { accentMark, stringGlyph } from '../text/glyphs.ts';
import { plainText } from '../text/spans.ts';
import { filled, LineParser, type Named, nameIn } from './compile/line-parser.ts';
import type { Device } from './device.ts';
import { Formatter } from './formatter/formatter.ts';
import type { Macro } from './input/macro.ts';
import { Reader, type Values } from './input/reader.ts';
import { type Frame, InputStack } from './input/stack.ts';
import type { Name, NameTable } from './names.ts';
import { formatNumber, readNumber, type Unit } from './numbers.ts';
import { builtInRegister, NEW_REGISTER, type Register } from './registers.ts';

/** Runs a compiled line, after which `frame` stands. False if it has done nothing, and the line must be read. */
export type Action = (troff: Interpreter, frame: Frame) => boolean;

export interface Request {
  /** Reads the rest of its line, or as much of it as is its own. */
  (troff: Interpreter): void;
  /** Parses the same, for a line of a macro, and gives what has the same effect. */
  compile?: (line: LineParser, frame: Frame) => Action;
}

interface CompiledLine {
  action: Action;
  /** The index after all that was parsed. */
  end: number;
  mayBreak: boolean | undefined;
  /** Where a request is called, the line holds only while its name stands for that one. */
  name: Name | undefined;
  request: Request | undefined;
}

/** The clean text of a file that `.so` names. Throws an `InputError` if it cannot be had. */
export type ReadFile = (name: string) => string;

const MOTION = /\\[hvzoZk]/;
const MOST_DIAGNOSTICS = 200;
const CONTROLS = ".'";
/** The start of most requests and calls, which need not be read a character at a time. */
const PLAIN_CALL = /\. *([^\s\\]+)(?=[ \n])/y;
const UNCOMPILED: CompiledLine = {
  action: () => false,
  end: 0,
  mayBreak: undefined,
  name: undefined,
  request: undefined,
};

/** A line that starts with a value may turn out to be a request, so only one that starts with text is compiled. */
function compileText(line: LineParser): Action {
  if (/^\\[^&f(s[]/.test(line.text.slice(line.at, line.at + 2))) line.fail();
  const template = line.line('run');
  return (troff) => {
    const text = troff.traps.firstPage ? undefined : filled(template, troff);
    if (text !== undefined) troff.printLine(text);
    return text !== undefined;
  };
}

function compileCall(named: Named, line: LineParser): Action {
  const words = line.words('copy', ['']);
  return (troff) => {
    const name = nameIn(named, troff);
    const macro = name && troff.names.at(name);
    const args = typeof macro === 'object' && words(troff);
    if (!name || !args) return false;
    args[0] = name.text;
    troff.input.call('macro', macro, args);
    return true;
  };
}

/** The state of a troff run, and the loop that reads its lines. Its requests are in `requests/`. */
export class Interpreter implements Values {
  readonly device: Device;
  readonly input = new InputStack();
  readonly reader = new Reader(this.input, this);
  readonly formatter: Formatter;
  readonly readFile: ReadFile | undefined;
  /** Requests, macros and strings share one set of names. */
  readonly names: NameTable<Macro | Request>;
  registers: NameTable<Register>;
  /** Set by `.char`, for the special characters that troff lacks. */
  glyphs = new Map<string, string>();
  /** For each `.ie` that awaits its `.el`, whether it held. */
  readonly branches: boolean[] = [];
  /** The characters that start a request: the one that may break the line, and the one that does not. */
  controls = CONTROLS;
  /** The request that is being run began with the first of those. */
  mayBreak = true;
  /** The macro of each trap that is set. Those of the page are set only where a whole paper is run. */
  traps: Readonly<{ blankLine?: string; firstPage?: string; end?: string }> = {};
  /** Called for a name that is neither a request nor a macro. */
  onUnknown: (troff: Interpreter, name: string, args: string[]) => void = (troff, name) => {
    troff.report('warning', 'unknown-request', `.${name} is not a known request or macro, and is skipped`);
  };
  private diagnostics: Diagnostic[] = [];
  /** The messages that have been given. */
  reported = new Set<string>();

  constructor(device: Device, names: NameTable<Macro | Request>, readFile?: ReadFile) {
    this.device = device;
    this.names = names;
    this.registers = names.beside();
    this.readFile = readFile;
    this.formatter = new Formatter(device, this.input, {
      glyph: (name) => this.unknownGlyph(name),
      expand: (text) => this.expand(text),
    });
  }

  /** An interpreter in the same state, which can run on without changing this one. */
  fork(): Interpreter {
    const copy = new Interpreter(this.device, this.names.copy(), this.readFile);
    copy.registers = this.registers.copy();
    copy.glyphs = new Map(this.glyphs);
    copy.reported = new Set(this.reported);
    copy.branches.push(...this.branches);
    copy.onUnknown = this.onUnknown;
    copy.controls = this.controls;
    copy.traps = this.traps;
    copy.reader.hasEscapes = this.reader.hasEscapes;
    copy.formatter.copyFrom(this.formatter);
    return copy;
  }

  /** Whether both would make the same of any input. */
  isLike(other: Interpreter): boolean {
    const settings = ({ branches, controls, traps, glyphs, reader, formatter }: Interpreter): string =>
      JSON.stringify([branches, controls, traps, [...glyphs], reader.hasEscapes]) + formatter.settings();
    return (
      this.registers.isLike(other.registers) &&
      this.names.isLike(other.names) &&
      settings(this) === settings(other)
    );
  }

  /** Runs troff text. Without a `file`, its lines are never named. Past a limit, throws an `InputError`. */
  run(text: string, file?: string): void {
    const origins = file === undefined ? undefined : [{ at: 0, file, line: 1 }];
    this.input.push('file', text.endsWith('\n') ? text : `${text}\n`, origins);
    this.resume();
  }

  /**
   * Runs what is on the input. After a refusal, that is the rest of the outermost text, from its next line.
   * `pauses` is asked whenever that text is next to be read.
   */
  resume(pauses?: () => boolean): void {
    const { input } = this;
    const { outermost } = input;
    try {
      for (let frame = input.top(); frame; frame = input.top()) {
        input.step();
        if (!this.runCompiled(frame)) this.runLine();
        if (pauses && input.top() === outermost && pauses()) return;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = this.input.place();
      this.input.abandonLine();
      this.reader.reset();
      throw new InputError(error.diagnostic.code, error.message, place);
    }
  }

  /** Runs the next line of a macro without reading it again, if that can be done. */
  private runCompiled(frame: Frame): boolean {
    const { at } = frame;
    const lines = frame.lines as (CompiledLine | undefined)[] | undefined;
    if (!lines || this.controls !== CONTROLS || !this.reader.hasEscapes) return false;
    lines[at] ??= this.compile(frame);
    const { action, end, mayBreak, name, request } = lines[at];
    if (name && this.names.at(name) !== request) return false;
    this.mayBreak = mayBreak ?? this.mayBreak;
    frame.at = end;
    if (action(this, frame)) return true;
    frame.at = at;
    return false;
  }

  private compile(frame: Frame): CompiledLine {
    const line = new LineParser(frame.text, frame.at, this);
    const control = line.take(/[.']/y);
    const mayBreak = control === '' ? undefined : control === '.';
    const compiled = (action: Action, name?: Name, request?: Request): CompiledLine =>
      line.hasFailed ? UNCOMPILED : { action, end: line.at, mayBreak, name, request };
    if (control === '') return compiled(compileText(line));
    const text = line.bareWord();
    if (line.hasFailed) return UNCOMPILED;
    if (typeof text !== 'string') return compiled(compileCall(line.named(text), line));
    if (text === '') {
      line.endLine();
      return compiled(() => true);
    }
    const name = this.names.nameOf(text);
    const request = this.names.at(name);
    if (typeof request !== 'function') return compiled(compileCall(name, line));
    const end = line.at;
    const action = request.compile?.(line, frame);
    if (action && !line.hasFailed) return compiled(action, name, request);
    const read: Action = (troff) => {
      request(troff);
      return true;
    };
    return { action: read, end, mayBreak, name, request };
  }

  private runLine(): void {
    const plain = this.controls === CONTROLS && this.reader.match(PLAIN_CALL)?.[1];
    if (!plain) this.readLine();
    else {
      this.mayBreak = true;
      this.call(plain);
    }
  }

  private readLine(): void {
    const { reader } = this;
    let first = reader.peek();
    if (first === '\\' && (reader.skip('\\}') || reader.skip('\\{'))) {
      reader.skip('\n');
      return;
    }
    if (first === '\\' && reader.skip('\\.')) first = '.';
    else if (first === this.controls[0] || first === this.controls[1]) reader.character();
    else {
      if (first !== '' && !this.beginPage()) this.printLine(reader.line());
      return;
    }
    this.mayBreak = first !== this.controls[1];
    const name = reader.name();
    if (name === '') reader.line('copy');
    else this.call(name);
  }

  /** Takes a line of text whose strings have been interpolated. */
  printLine(text: string): void {
    const { env } = this.formatter;
    const { trap } = env;
    if (this.traps.blankLine && /^ *$/.test(text)) {
      this.spring(this.traps.blankLine);
      return;
    }
    this.formatter.line(text);
    if (!trap) return;
    env.trap = trap.lines > 1 ? { ...trap, lines: trap.lines - 1 } : undefined;
    if (!env.trap) this.spring(trap.macro);
  }

  /** Has a macro read next, if it is defined. */
  private spring(name: string, isPageTrap = false): void {
    const macro = this.macro(name);
    if (macro) this.input.call('macro', macro, [name]).isPageTrap = isPageTrap;
  }

  /** Springs the trap at the top of the first page, if that is still to come, and says whether it did. */
  beginPage(): boolean {
    const { firstPage } = this.traps;
    if (!firstPage || this.formatter.diversions.length > 0) return false;
    this.traps = { ...this.traps, firstPage: undefined };
    this.spring(firstPage, true);
    return true;
  }

  /** A text with its strings, registers and arguments interpolated. */
  expand(text: string): string {
    this.input.push('string', `${text}\\&\n`);
    return this.reader.line();
  }

  /** Calls a request or macro with the rest of the line. */
  private call(name: string): void {
    const called = this.names.get(name);
    if (typeof called === 'function') {
      called(this);
      return;
    }
    const args = this.reader.argumentLine();
    if (called) this.input.call('macro', called, [name, ...args]);
    else this.onUnknown(this, name, args);
  }

  macro(name: string): Macro | undefined {
    const found = this.names.get(name);
    return typeof found === 'function' ? undefined : found;
  }

  string(name: string, args: string[] | undefined): string {
    const macro = this.macro(name);
    // An accent goes on its letter, however a typesetter's macros would draw it.
    if (name.length === 1 && accentMark(name) && (!macro || MOTION.test(macro.text)))
      this.input.push('accent', `\\*${name}`);
    else if (macro && !args) return macro.text;
    else if (macro) this.input.push('string', macro.text, undefined, args);
    else return name === '.T' ? this.device.name : (stringGlyph(name) ?? this.undefinedString(name));
    return '';
  }

  /** Macros often test for a string by interpolating it; in text, an undefined one means lost words. */
  private undefinedString(name: string): string {
    if (this.input.depth === 1 && !name.startsWith('[')) {
      this.report('note', 'undefined-string', `the string \\*[${name}] is not defined, and prints nothing`);
    }
    return '';
  }

  register(name: string, sign: number): string {
    const register = this.registers.get(name);
    if (!register) return String(builtInRegister(name, this) ?? 0);
    const value = (register.value + sign * register.step) | 0;
    if (sign !== 0) this.setRegister(name, { value });
    return formatNumber(value, register.format);
  }

  setRegister(name: string, change: Partial<Register>): void {
    const old = this.registers.get(name) ?? NEW_REGISTER;
    const { value = old.value, step = old.step, format = old.format } = change;
    this.registers.set(name, { value, step, format });
  }

  measure(kind: string, text: string): number {
    if (kind === 'w') return this.formatter.width(text);
    const isSo =
      kind === 'A' ? /^[^\s\\]+$/.test(text) : readNumber(text, 'u', this.device)?.end === text.length;
    return isSo ? 1 : 0;
  }

  /** The value of a request's numeric argument, which a sign makes relative to `base`. Undefined if it has none. */
  number(text: string, unit: Unit, base?: number): number | undefined {
    if (text === '') return undefined;
    const sign = base === undefined ? 0 : text[0] === '+' ? 1 : text[0] === '-' ? -1 : 0;
    const value = readNumber(sign ? text.slice(1) : text, unit, this.device)?.value;
    if (value !== undefined) return sign ? ((base ?? 0) + sign * value) | 0 : value;
    this.report('warning', 'bad-number', `'${text.slice(0, 40)}' is not a number`);
    return undefined;
  }

  private unknownGlyph(name: string): string {
    const defined = this.glyphs.get(name);
    if (defined === undefined)
      this.report('warning', 'unknown-glyph', `there is no special character \\[${name}]`);
    return defined === undefined ? '' : plainText(this.expand(defined));
  }

  /** Reports something once, at the line being read. */
  report(severity: Severity, code: string, message: string, place?: Place): void {
    if (this.reported.has(message) || this.reported.size >= MOST_DIAGNOSTICS) return;
    this.reported.add(message);
    this.diagnostics.push({
      ...(place ?? this.input.place()),
      severity,
      code,
      message: message.slice(0, 300),
    });
  }

  /** What was reported since the last time. */
  takeDiagnostics(): Diagnostic[] {
    const { diagnostics } = this;
    this.diagnostics = [];
    return diagnostics;
  }
}
