// The variables and functions of GNU make, BSD make and Plan 9's mk.

import type { Budget, Directory } from './directory.ts';
import { unsetValue } from './script.ts';
import { closingOf } from './script-syntax.ts';

/** Automatic variables, and those of a loop, a call or one target. */
export type Locals = ReadonlyMap<string, string>;

/** What functions can ask of the rest of make. */
interface Host {
  directory: Directory;
  budget: Budget;
  isMk: boolean;
  shell(command: string): string;
  read(makefile: string): void;
}

/** A system's own makefiles name each tool in a variable. */
const TOOL = /^(?:TOOL_)?(G?REFER|SOELIM|TBL|N?EQN|PIC|GRAP|INDXBIB|CAT|SED|[GNT]?ROFF)(?:_[A-Z]+)?$/;

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** What `%` stands for, if the word fits the pattern. */
export function stemOf(pattern: string, word: string): string | undefined {
  const [head = '', tail] = pattern.split('%');
  if (tail === undefined) return word === pattern ? '' : undefined;
  const fits = word.length >= head.length + tail.length && word.startsWith(head) && word.endsWith(tail);
  return fits ? word.slice(head.length, word.length - tail.length) : undefined;
}

function each(text: string, change: (word: string) => string): string {
  return wordsOf(text).map(change).filter(Boolean).join(' ');
}

function patsubst(from: string, to: string, text: string): string {
  return each(text, (word) => {
    const stem = stemOf(from, word);
    return stem === undefined ? word : to.replace('%', () => stem);
  });
}

const fitsAny = (patterns: string, word: string): boolean =>
  wordsOf(patterns).some((pattern) => stemOf(pattern, word) !== undefined);
const notdir = (text: string): string => each(text, (word) => word.replace(/.*\//, ''));
const dir = (text: string): string => each(text, (word) => word.replace(/[^/]*$/, '') || './');
const basename = (text: string): string => each(text, (word) => word.replace(/\.[^./]*$/, ''));

const FUNCTIONS = new Map(
  Object.entries<(a: string, b: string, c: string) => string>({
    patsubst: (from, to, text) => patsubst(from.trim(), to.trim(), text),
    subst: (from, to, text) => (from === '' ? text : text.split(from).join(to)),
    addprefix: (prefix, text) => each(text, (word) => prefix.trim() + word),
    addsuffix: (suffix, text) => each(text, (word) => word + suffix.trim()),
    filter: (patterns, text) => each(text, (word) => (fitsAny(patterns, word) ? word : '')),
    'filter-out': (patterns, text) => each(text, (word) => (fitsAny(patterns, word) ? '' : word)),
    findstring: (part, text) => (text.includes(part) ? part : ''),
    sort: (text) => [...new Set(wordsOf(text))].sort().join(' '),
    word: (number, text) => wordsOf(text)[Number(number) - 1] ?? '',
    firstword: (text) => wordsOf(text)[0] ?? '',
    lastword: (text) => wordsOf(text).at(-1) ?? '',
    if: (test, yes, no) => (test.trim() ? yes : no),
    or: (a, b, c) => a.trim() || b.trim() || c.trim(),
    strip: (text) => wordsOf(text).join(' '),
    abspath: (text) => text,
    realpath: (text) => text,
    notdir,
    dir,
    basename,
  }),
);

/** Cuts text at each `separator` that is not within brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(' || text[at] === '{') at = closingOf(text, at);
    else if (text[at] === separator) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** `$(name:.ms=.pdf)`, and BSD's `:R`, `:T`, `:M` and `:S`. */
function modified(value: string, modifier: string): string {
  if (modifier === 'R' || modifier === 'T') return (modifier === 'R' ? basename : notdir)(value);
  const [, old = '', replacement] = /^S\/(.*?)\/(.*?)\/g?$/.exec(modifier) ?? [];
  if (replacement !== undefined)
    return each(value, (word) => word.replace(old.replace(/\$$/, ''), () => replacement));
  const [from = '', to] = modifier.split('=');
  if (to !== undefined)
    return from.includes('%') ? patsubst(from, to, value) : patsubst(`%${from}`, `%${to}`, value);
  return modifier[0] === 'M'
    ? each(value, (word) => (fitsAny(modifier.slice(1).replace('*', '%'), word) ? word : ''))
    : value;
}

export class MakeVariables {
  /** Those that were used and never set, which the user may be meant to give. */
  readonly unset = new Set<string>();
  private readonly host: Host;
  /** Not yet expanded. */
  private readonly values = new Map([
    ['CURDIR', '.'],
    ['.CURDIR', '.'],
    ['PWD', '.'],
    ['srcdir', '.'],
  ]);

  constructor(host: Host) {
    this.host = host;
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** `operator` is `=`, `:=`, `+=`, `?=` or `!=`. With `locals`, the value is for one target alone. */
  assign(name: string, operator: string, text: string, locals?: Map<string, string>): void {
    const old = locals?.get(name) ?? this.values.get(name);
    if (operator === '?=' && old !== undefined) return;
    let value = text;
    if (operator === '+=') value = `${old ?? ''} ${text}`.trim();
    else if (operator === '!=') value = this.host.shell(this.expand(text));
    else if (this.host.isMk)
      value = this.expand(text)
        .replace(/`\{(.*?)\}/g, (_, command: string) => this.host.shell(command))
        .replace(/^'(.*)'$/, '$1');
    else if (operator[0] === ':') value = this.expand(text, locals).replaceAll('$', '$$$$');
    this.host.budget.spend(value.length);
    (locals ?? this.values).set(name, value);
  }

  expand(text: string, locals: Locals = new Map()): string {
    let result = '';
    let start = 0;
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', start)) {
      result += text.slice(start, at);
      const isBracketed = /[({]/.test(text.charAt(at + 1));
      const bare = (this.host.isMk && /^\w+/.exec(text.slice(at + 1, at + 100))?.[0]) || text.charAt(at + 1);
      start = (isBracketed ? closingOf(text, at + 1) : at + bare.length) + 1;
      const inner = isBracketed ? text.slice(at + 2, start - 1) : bare;
      const value = inner === '$' ? '$' : this.host.budget.nested(() => this.reference(inner, locals));
      // mk leaves what it does not know to the shell.
      result += value ?? (this.host.isMk ? text.slice(at, start) : unsetValue(inner, result));
      this.host.budget.spend(value?.length);
    }
    return result + text.slice(start);
  }

  private reference(inner: string, locals: Locals): string | undefined {
    const [, called, args = ''] = /^([a-z-]+)\s+(.*)/s.exec(inner) ?? [];
    if (called) return this.call(called, args, locals);
    const [name = '', ...modifiers] = splitOutside(inner, ':').map((part) => this.expand(part, locals));
    const value = this.valueOf(name, locals);
    return value === undefined ? undefined : modifiers.reduce(modified, value);
  }

  private valueOf(name: string, locals: Locals): string | undefined {
    const [, automatic = '', part] = /^([@<^*?])([DF])$/.exec(name) ?? [];
    const path = locals.get(automatic);
    if (path !== undefined) return part === 'F' ? notdir(path) : each(dir(path), (word) => word.slice(0, -1));
    const tool = TOOL.exec(name)?.[1]?.toLowerCase();
    const isTool = tool !== undefined && !/_(?:FLAGS|OPTS|OPTIONS|ARGS)$/.test(name);
    const text =
      locals.get(name) ??
      this.values.get(name) ??
      (isTool ? (tool === 'roff' ? 'groff $(MACROS)' : tool) : undefined);
    if (text === undefined) this.unset.add(name);
    return text && this.expand(text, locals);
  }

  private call(name: string, text: string, locals: Locals): string {
    const { directory } = this.host;
    const parts = splitOutside(text, ',');
    const expand = (part = '', more: [string, string][] = []): string =>
      this.expand(part, new Map([...locals, ...more]));
    if (name === 'shell') return this.host.shell(expand(text));
    if (name === 'eval') this.host.read(expand(text));
    if (name === 'wildcard')
      return wordsOf(expand(text))
        .flatMap((word) => directory.glob(word))
        .filter((path) => directory.files.kinds.has(directory.nameOf(path)))
        .join(' ');
    if (name === 'foreach')
      return each(expand(parts[1]), (word) =>
        expand(parts.slice(2).join(), [[expand(parts[0]).trim(), word]]),
      );
    if (name === 'call') {
      const args = parts.map((part, at): [string, string] => [String(at), expand(part)]);
      return expand(`$(${args[0]?.[1].trim()})`, args);
    }
    return FUNCTIONS.get(name)?.(expand(parts[0]), expand(parts[1]), expand(parts.slice(2).join())) ?? '';
  }
}
