import { diagnosticOf } from '../../diagnostic.ts';
import { readEscape } from '../../text/escapes.ts';
import type { Machine, Macro, Request } from '../machine.ts';

/** A character as troff stores it: a few escapes count as one, and the rest as they are written. */
const STORED = /\\[-&)%:!?{}'`_|^~ ceE]|./gsu;

/** Reads lines in copy mode up to `.end`, which is left to be called unless it is `..`. */
function readBody(machine: Machine, end: string, what: string): Macro | undefined {
  const { input, reader } = machine;
  const opened = input.place();
  input.top();
  const origin = input.origin();
  let text = '';
  while (input.top()) {
    const line = reader.line('body');
    if (/^\.[ \t]*([^ \t\\]+)/.exec(line)?.[1] === (end || '.')) {
      if (end && machine.names.has(end)) input.push('string', `${line}\n`);
      return { text, origins: origin && [{ ...origin, at: 0 }] };
    }
    text += `${line}\n`;
  }
  machine.report('error', 'unended-macro', `${what} has no '.${end || '.'}' line to end it`, opened);
  return undefined;
}

function joined(first: Macro | undefined, second: Macro): Macro {
  if (!first) return second;
  const text = first.text + second.text;
  if (!second.origins) return { text, origins: first.origins };
  const moved = second.origins.map((origin) => ({ ...origin, at: origin.at + first.text.length }));
  // Only the start and the newest part are remembered, so that appending stays quick.
  return { text, origins: [...(first.origins?.slice(0, 8) ?? []), ...moved] };
}

function defineMacro(appends: boolean): Request {
  return (machine) => {
    const [name = '', end = ''] = machine.reader.words();
    const body = readBody(machine, end, `the macro ${name}`);
    if (name && body) machine.names.set(name, joined(appends ? machine.macro(name) : undefined, body));
  };
}

/** The rest of the line as a string's value. A first quote lets it start with spaces. */
function readValue({ reader }: Machine): string {
  reader.skipSpaces('copy');
  reader.skip('"', 'copy');
  return reader.line('copy');
}

function defineString(appends: boolean): Request {
  return (machine) => {
    const name = machine.reader.name();
    const text = readValue(machine);
    if (name) machine.names.set(name, joined(appends ? machine.macro(name) : undefined, { text }));
  };
}

function storedCharacters(machine: Machine, text: string): string | string[] {
  machine.input.budget.text.spend(text.length * 2);
  return /[\\\ud800-\udbff]/.test(text) ? (text.match(STORED) ?? []) : text;
}

/** Keeps the characters `from` to `to`, both included; a negative index counts from the end. */
function keepPart(machine: Machine, name: string, from: number, to: number): void {
  const characters = storedCharacters(machine, machine.macro(name)?.text ?? '');
  const [a, b] = [from, to].map((index) => (index < 0 ? index + characters.length : index)) as [
    number,
    number,
  ];
  const part = characters.slice(Math.max(0, Math.min(a, b)), Math.max(0, a + 1, b + 1));
  machine.names.set(name, { text: typeof part === 'string' ? part : part.join('') });
}

function rename(table: (machine: Machine) => Map<string, unknown>, isAlias: boolean): Request {
  return (machine) => {
    const [first = '', second = ''] = machine.reader.words();
    const [from, to] = isAlias ? [second, first] : [first, second];
    const found = table(machine).get(from);
    if (found === undefined || to === '') return;
    if (!isAlias) table(machine).delete(from);
    table(machine).set(to, found);
  };
}

function include(machine: Machine): void {
  const [name = ''] = machine.reader.words();
  let text: string | undefined;
  let cause = 'no files can be read here';
  try {
    text = machine.readFile?.(name);
  } catch (error) {
    cause = diagnosticOf(error).message;
  }
  if (text === undefined) machine.report('warning', 'unreadable-include', `cannot include ${name}: ${cause}`);
  else machine.input.push('file', text.replace(/[^\n]$/, '$&\n'), [{ at: 0, file: name, line: 1 }]);
}

function defineGlyph(machine: Machine): void {
  const { kind, argument } = readEscape(machine.reader.word(), 0);
  const text = readValue(machine);
  if (kind === '(') machine.glyphs.set(argument, text);
}

/** Diverted text stays where it was written, so calling the diversion has nothing left to print. */
function divert({ reader, names }: Machine): void {
  const [name] = reader.words();
  if (name) names.set(name, { text: '' });
}

/** The requests that define macros, strings and registers, and that read other files. */
export const DEFINITIONS: Readonly<Record<string, Request>> = {
  de: defineMacro(false),
  de1: defineMacro(false),
  am: defineMacro(true),
  am1: defineMacro(true),
  ds: defineString(false),
  ds1: defineString(false),
  as: defineString(true),
  as1: defineString(true),
  ig: (machine) => void readBody(machine, machine.reader.words()[0] ?? '', '.ig'),
  /** Commands for refer, in a file that refer has not seen. */
  R1(machine) {
    machine.reader.line();
    readBody(machine, 'R2', '.R1');
  },
  rm({ reader, names }) {
    for (const name of reader.words()) names.delete(name);
  },
  rn: rename(({ names }) => names, false),
  als: rename(({ names }) => names, true),
  chop(machine) {
    const [name = ''] = machine.reader.words();
    const { length } = storedCharacters(machine, machine.macro(name)?.text ?? '');
    if (length > 1) keepPart(machine, name, 0, -2);
    else if (length === 1) machine.names.set(name, { text: '' });
  },
  substring(machine) {
    const [name = '', from = '', to = ''] = machine.reader.words();
    keepPart(machine, name, machine.number(from, 'u') ?? 0, machine.number(to, 'u') ?? -1);
  },
  length(machine) {
    const name = machine.reader.name();
    machine.setRegister(name, { value: storedCharacters(machine, readValue(machine)).length });
  },
  nr(machine) {
    const { reader } = machine;
    const name = reader.name();
    const value = machine.number(reader.expression(), 'u', machine.registers.get(name)?.value ?? 0);
    const step = machine.number(reader.expression(), 'u');
    reader.line();
    if (value !== undefined) machine.setRegister(name, step === undefined ? { value } : { value, step });
  },
  rr({ reader, registers }) {
    for (const name of reader.words()) registers.delete(name);
  },
  rnn: rename(({ registers }) => registers, false),
  af(machine) {
    const [name = '', format = '1'] = machine.reader.words();
    machine.setRegister(name, { format });
  },
  di: divert,
  da: divert,
  box: divert,
  boxa: divert,
  eo({ reader }) {
    reader.line();
    reader.hasEscapes = false;
  },
  ec(machine) {
    const [character = '\\e'] = machine.reader.words();
    machine.reader.hasEscapes = true;
    if (character !== '\\e')
      machine.report('warning', 'unknown-request', 'the escape character cannot be changed');
  },
  char: defineGlyph,
  fchar: defineGlyph,
  so: include,
  lf({ reader, input }) {
    const [line = '', ...file] = reader.words();
    if (/^\d{1,9}$/.test(line)) input.renumber(Number(line), file.join(' ') || undefined);
  },
  tm: (machine) => machine.report('note', 'macro-message', readValue(machine).slice(0, 200)),
};
