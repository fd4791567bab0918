// Follows a shell script as text: its variables, loops and pipes. Nothing is run.

import { tokenize } from '../../commands/shell/syntax.ts';
import { pathFrom } from '../documents/folder.ts';
import { type Budget, Directory } from './directory.ts';
import { closingOf, parseScript, type Stage, type Statement } from './script-syntax.ts';
import {
  type Build,
  type Invocation,
  joinStreams,
  NOTHING,
  type Place,
  runTool,
  type Stream,
  streamOf,
} from './tools.ts';

/** What all the shells of one build share. */
export interface Trace {
  budget: Budget;
  made: Map<string, Stream>;
  builds: Build[];
}

const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=(.*)$/s;
/** Words that only lead up to the command. */
const PREFIX =
  /^(?:export|local|readonly|declare|env|exec|eval|command|nice|npx|9|source|\.|(?:ba|da|k|z)?sh|rc|-\w+)$/;
/** Programs that run the command among their arguments. */
const WRAPPER = /^(?:entr|watch|timeout|sudo|docker|podman|nix-shell|wsl)$/;
const OTHER_LANGUAGE = /^#!(?!.*(?:sh|rc)\b)/;
const PARAMETER = /^(\w+|[@*])(?:\[[@*]\])?(?:(:?[-=]|%%?|##?|\/\/?)(.*))?/s;

/** A variable that nothing sets is empty, but must not leave `-p` to take the next word for its database. */
export function unsetValue(name: string, before: string): string {
  return name === 'HOME' ? '~' : /(?:^|\s)-p\s*"?$/.test(before.slice(-9)) ? `$${name}` : '';
}

/** A shell pattern as a regular expression. Only its first few stars count, which keeps matching quick. */
function patternOf(glob: string, star = '.*'): string {
  let stars = 0;
  return glob
    .replace(/["']/g, '')
    .replace(/\W/g, (char) => (char === '*' && stars++ < 2 ? star : char === '?' ? '.' : `\\${char}`));
}

/** `${name%.ms}` and its like. */
function modified(value: string, operator: string, operand: string): string {
  if (/[-=]/.test(operator)) return value || operand;
  const [from = '', to = ''] = operand.split('/');
  if (operator[0] === '/') return value.replace(new RegExp(patternOf(from.replace(/^%/, ''))), () => to);
  if (operator[0] === '#')
    return value.replace(new RegExp(`^${patternOf(operand, operator === '#' ? '.*?' : '.*')}`), '');
  return value.replace(new RegExp(`^(${operator === '%' ? '.*' : '.*?'})${patternOf(operand)}$`), '$1');
}

export class Shell {
  private readonly trace: Trace;
  private readonly variables: Map<string, string>;
  private readonly functions = new Map<string, Statement[]>();
  private directory: Directory;
  private place: Place;
  /** `$0`, `$1` and so on. */
  private args: readonly string[] = [];

  /** `place` is that of the first line that it is to read. */
  constructor(trace: Trace, directory: Directory, place: Place, variables: Iterable<[string, string]> = []) {
    this.trace = trace;
    this.directory = directory;
    this.place = place;
    this.variables = new Map(variables);
  }

  read(script: string): void {
    this.trace.budget.spend(script.length);
    this.list(parseScript(script), NOTHING, this.place.line - 1);
  }

  /** Reads a script of the library. It may set variables for its caller. */
  readFile(file: string, args: readonly string[], stdin = NOTHING): Stream {
    const text = this.directory.files.text(file);
    this.trace.budget.spend(text.length);
    return this.call(parseScript(text), [pathFrom(this.directory.name, file), ...args], stdin, file);
  }

  /** What a command would print, if it is one that only lists or trims names. */
  printed(command: string): string {
    const [name, ...args] = this.parse(command.replace(/\|.*/s, '')).words;
    const { directory } = this;
    const operands = args.filter((word) => !word.startsWith('-'));
    const [first = '', second = ''] = operands;
    if (/^(?:ls|echo|which|command|type)$/.test(name ?? '')) return operands.join(' ');
    if (name === 'realpath' || name === 'readlink') return `./${first}`;
    if (name === 'dirname') return first.includes('/') ? first.replace(/\/[^/]*$/, '') : '.';
    if (name === 'basename') return modified(modified(first, '##', '*/'), '%', second);
    if (name === 'cat')
      return operands
        .flatMap((path) => directory.find(path) ?? [])
        .map(directory.files.text)
        .join(' ')
        .trim()
        .replace(/\s+/g, ' ');
    if (name !== 'find') return name === 'pwd' || name === 'cd' ? '.' : '';
    const wanted = new RegExp(
      `(?:^|/)${patternOf(args[args.findIndex((word) => /^-i?name$/.test(word)) + 1] ?? '', '[^/]*')}$`,
    );
    const found = new Directory(directory.files, directory.nameOf(first)).below.filter((file) =>
      wanted.test(file),
    );
    return found
      .sort()
      .map((file) => pathFrom(directory.name, file))
      .join(' ');
  }

  private call(body: Statement[], args: readonly string[], stdin: Stream, file = this.place.file): Stream {
    const caller = { args: this.args, place: this.place };
    [this.args, this.place] = [args, { file, line: 1 }];
    const output = this.list(body, stdin, 0);
    ({ args: this.args, place: this.place } = caller);
    return output;
  }

  /** `offset` is added to the statements' lines. */
  private list(statements: readonly Statement[], stdin: Stream, offset: number): Stream {
    const outputs: Stream[] = [];
    let [subject, isSkipped] = ['', false];
    this.trace.budget.nested(() => {
      statements.forEach(({ line, stages, isLabel }, at) => {
        const text = stages[0]?.text ?? '';
        // The first label may stand on the line of `case` itself.
        const [, word, label = text] = /^case\s+(.*?)\s+in\b\s*(.*)/s.exec(text) ?? [];
        if (word !== undefined) subject = this.words(this.expand(word)).join(' ');
        if (isLabel) {
          const patterns = [label, ...stages.slice(1).map((stage) => stage.text)].map((glob) =>
            patternOf(glob),
          );
          isSkipped = subject !== '' && !new RegExp(`^(?:${patterns.join('|')})$`).test(subject);
        } else if (text === 'esac') isSkipped = false;
        else if (!isSkipped && word === undefined) {
          this.place = { file: this.place.file, line: line + offset };
          const head = statements[at - 1]?.stages.at(-1)?.text ?? '';
          outputs.push(stages.reduce((input, stage) => this.stage(stage, head, input, offset), stdin));
        }
      });
    });
    return joinStreams(outputs);
  }

  /** `head` is the command before, which may make this one a loop's body or a function's. */
  private stage({ text, body, opener }: Stage, head: string, input: Stream, offset: number): Stream {
    const { words, from, to, appends } = this.parse(text);
    const { directory, place, trace } = this;
    const call: Invocation = { ...trace, directory, place, stdin: input, defaultDatabase: '' };
    if (from !== undefined) call.stdin = streamOf(from, call);
    const output = body ? this.group(body, head, call.stdin, offset) : this.command(words, call);
    if (opener === '(') this.directory = directory;
    if (to === undefined) return output;
    const earlier = (appends && trace.made.get(directory.nameOf(to))) || NOTHING;
    trace.made.set(directory.nameOf(to), joinStreams([earlier, output]));
    return NOTHING;
  }

  private group(body: Statement[], head: string, stdin: Stream, offset: number): Stream {
    const [keyword, name = '', listed, ...items] = /^f/.test(head) ? this.parse(head).words : [];
    if (keyword === 'function') this.functions.set(name, body);
    else if (keyword !== 'for') return this.list(body, stdin, offset);
    const values = keyword === 'function' ? [] : listed ? items : this.args.slice(1);
    return joinStreams(
      values.map((value) => {
        this.variables.set(name, value);
        return this.list(body, stdin, offset);
      }),
    );
  }

  private command(words: readonly string[], call: Invocation): Stream {
    const start = words.findIndex((word) => !ASSIGNMENT.test(word) && !PREFIX.test(word));
    for (const word of start < 0 ? words : words.slice(0, start)) {
      const [, name, adds, value] = ASSIGNMENT.exec(word) ?? [];
      // Every branch is read, so one that would empty a variable gives way to one that fills it.
      if (name && value) this.variables.set(name, (adds ? `${this.variables.get(name) ?? ''} ` : '') + value);
    }
    const [program = 'for', ...args] = start < 0 ? [] : words.slice(start);
    const { directory, place } = this;
    if (/\s/.test(program) && !directory.find(program))
      return this.list(parseScript(program), call.stdin, place.line - 1);
    if (WRAPPER.test(program)) {
      const inner = args.findIndex(
        (word) => /refer|roff|pdfmom|soelim|preconv/.test(word) && !/^\S*[/:=]/.test(word),
      );
      return inner < 0 ? NOTHING : this.command(args.slice(inner), { ...call, stdin: NOTHING });
    }
    const body = this.functions.get(program);
    const script = directory.files.kinds.get(directory.nameOf(program)) === 'text';
    if (program === 'cd') this.directory = new Directory(directory.files, directory.nameOf(args[0] ?? ''));
    if (program === 'shift') this.args = this.args.toSpliced(1, 1);
    if (/^(?:cd|shift|for|function)$/.test(program)) return NOTHING;
    if (body) return this.call(body, [this.args[0] ?? '', ...args], call.stdin);
    const name = modified(program, '##', '*/');
    if (script && !OTHER_LANGUAGE.test(directory.files.text(directory.nameOf(program)))) {
      const { stdin, builds } = call;
      const count = builds.length;
      const output = this.readFile(directory.nameOf(program), args, stdin);
      this.directory = directory;
      if (builds.length > count) return output;
      // A filter goes by its own name, and not by those of the programs within it.
      const isFilter = output.filters.length > stdin.filters.length;
      if (output.inputs.length > 0)
        return isFilter ? { ...output, filters: [...stdin.filters, name] } : output;
    }
    // REFER is as often the program as its database.
    const database = this.variables.get('REFER') ?? '';
    const isProgram =
      /(?:^|\/)g?refer(?: |$)/.test(database) &&
      directory.files.kinds.get(directory.find(database) ?? '') !== 'database';
    return runTool(name, args, {
      ...call,
      defaultDatabase: isProgram ? '' : database,
    });
  }

  /** A command's words, and the files that it reads and writes by redirection. */
  private parse(text: string): { words: string[]; from?: string; to?: string; appends?: boolean } {
    // The value of an assignment is one word, and so is an array.
    const [, name, value = ''] = /^((?:\w+ +)?\w+\+?=)(\(.*\)|\$\(.*\)|`.*`|\$\S+)$/s.exec(text) ?? [];
    if (name)
      return {
        words: [
          name.replace(/.* /, '') + this.words(this.expand(value.replace(/^\((.*)\)$/s, '$1'))).join(' '),
        ],
      };
    const parsed: ReturnType<Shell['parse']> = { words: [] };
    let operator = '';
    for (const token of tokenize(this.expand(text).replace(/\d?>&[\d-]/g, '')).tokens) {
      if ('operator' in token) operator = token.operator;
      else {
        if (operator === '<') parsed.from = token.text;
        else if (operator[0] === '>') [parsed.to, parsed.appends] = [token.text, operator === '>>'];
        else if (operator[0] !== '2') parsed.words.push(...this.paths(token.text, token.quoted));
        operator = '';
      }
    }
    return parsed;
  }

  private words(text: string): string[] {
    return tokenize(text).tokens.flatMap((token) =>
      'operator' in token ? [] : this.paths(token.text, token.quoted),
    );
  }

  /** The words that `{a,b}` and patterns make of one. */
  private paths(text: string, quoted: boolean[]): string[] {
    const [, before = '', choices, after] = /^([^{]*)\{([^{}]*,[^{}]*)\}(.*)$/.exec(text) ?? [];
    if (!choices || quoted[before.length]) return this.directory.glob(text, quoted);
    return choices.split(',').flatMap((choice) => this.directory.glob(before + choice + after));
  }

  /** Text with the values of its variables and commands put in. */
  private expand(text: string): string {
    let result = '';
    let quote = '';
    for (let at = 0; at < text.length; at++) {
      const char = text.charAt(at);
      const found = quote !== "'" && (char === '$' || char === '`') && this.substitution(text, at, result);
      if (found) {
        this.trace.budget.spend(found.value.length);
        const value = found.value.replace(quote ? /["\\]/g : /['"\\]/g, '\\$&');
        // Within quotes, only a list stays several words.
        result += quote && found.isList ? value.replaceAll(' ', '" "') : value;
        at = found.end;
      } else if (char === '\\' && quote !== "'") result += char + text.charAt(++at);
      else {
        if (char === quote) quote = '';
        else if (!quote && (char === '"' || char === "'")) quote = char;
        result += char;
      }
    }
    return result;
  }

  /** The value of the `$` or backquote at `at`, and where its last character is. */
  private substitution(
    text: string,
    at: number,
    before: string,
  ): { value: string; end: number; isList?: boolean } | undefined {
    const { budget } = this.trace;
    const isQuoted = text[at] === '`' && text[at + 1] !== '{';
    const isBracketed = !isQuoted && /[({]/.test(text.charAt(at + 1));
    const bare = /^(?:[A-Za-z_]\w*|[\d@*])/.exec(text.slice(at + 1, at + 100))?.[0] ?? '';
    const end = isQuoted
      ? text.indexOf('`', at + 1)
      : isBracketed
        ? closingOf(text, at + 1)
        : at + bare.length;
    if (end <= at) return undefined;
    const inner = isQuoted || isBracketed ? text.slice(at + (isQuoted ? 1 : 2), end) : bare;
    if (text[at] === '`' || text[at + 1] === '(')
      return { value: budget.nested(() => this.printed(inner)) ?? '', end };
    const [, name = '', operator, operand = ''] = PARAMETER.exec(inner) ?? [];
    const known = /[@*]/.test(name)
      ? this.args.slice(1).join(' ')
      : /^\d/.test(name)
        ? (this.args[Number(name)] ?? '')
        : this.variables.get(name);
    const value = operator
      ? modified(known ?? '', operator, (budget.nested(() => this.expand(operand)) ?? '').replaceAll('"', ''))
      : (known ?? (name === 'PWD' ? '.' : unsetValue(name, before)));
    return { value, end, isList: inner.includes('[@]') || (name === '@' && this.args.length > 2) };
  }
}
