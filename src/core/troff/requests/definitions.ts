import { diagnosticOf } from '../../diagnostic.ts';
import { readEscape } from '../../text/escapes.ts';
import { parseExpression } from '../compile/expression.ts';
import { filled, type LineParser, type Named, nameIn, type Template } from '../compile/line-parser.ts';
import { Macro } from '../input/macro.ts';
import type { Action, Interpreter, Request } from '../interpreter.ts';
import type { NameTable } from '../names.ts';
import { fits } from '../numbers.ts';
import { NEW_REGISTER } from '../registers.ts';
import { compilable, taking, takingWords } from './operands.ts';

/** A character as troff stores it: a few escapes count as one, and the rest as they are written. */
const STORED = /\\[-&)%:!?{}'`_|^~ ceE]|./gsu;
const MAY_BE_LONGER = /\\[^f([*]|[\ud800-\udbff]/;
/** The operands of `.ds` and `.nr` as refer mostly writes them, with nothing to interpolate. */
const PLAIN_STRING = / +([^\s\\]+) +([^\s\\"][^\\\n]*)\n/y;
const PLAIN_REGISTER = / +([^\s\\]+) +(\+?\d{1,9})\n/y;

/** Reads lines in copy mode up to `.end`, which is left to be called unless it is `..`. */
function readBody(troff: Interpreter, end: string, what: string): Macro | undefined {
  const { input, reader } = troff;
  const opened = input.place();
  input.top();
  const origin = input.origin();
  let text = '';
  while (input.top()) {
    const line = reader.line('body');
    if (/^\.[ \t]*([^ \t\\]+)/.exec(line)?.[1] === (end || '.')) {
      if (end && troff.names.has(end)) input.push('string', `${line}\n`);
      return new Macro(text, origin && [{ ...origin, at: 0 }]);
    }
    text += `${line}\n`;
  }
  troff.report('error', 'unended-macro', `${what} has no '.${end || '.'}' line to end it`, opened);
  return undefined;
}

function joined(first: Macro | undefined, second: Macro): Macro {
  if (!first) return second;
  const text = first.text + second.text;
  if (!second.origins) return new Macro(text, first.origins);
  const moved = second.origins.map((origin) => ({ ...origin, at: origin.at + first.text.length }));
  // Only the start and the newest part are remembered, so that appending stays quick.
  return new Macro(text, [...(first.origins?.slice(0, 8) ?? []), ...moved]);
}

/** With `isIndirect`, the arguments name strings that hold the names. */
function defineMacro(appends: boolean, isIndirect = false): Request {
  return (troff) => {
    const words = troff.reader.words();
    const [name = '', end = ''] = isIndirect ? words.map((word) => troff.macro(word)?.text ?? '') : words;
    const body = readBody(troff, end, `the macro ${name}`);
    if (name && body) troff.names.set(name, joined(appends ? troff.macro(name) : undefined, body));
  };
}

/** The rest of the line as a string's value. A first quote lets it start with spaces. */
function readValue({ reader }: Interpreter): string {
  reader.skipSpaces('copy');
  reader.skip('"', 'copy');
  return reader.line('copy');
}

/** `readValue`, for a line that is compiled. */
function parseValue(line: LineParser): Template {
  line.skipSpaces();
  const isQuoted = line.skip('"');
  const template = line.line('copy');
  if (isQuoted || typeof template === 'string') return template;
  return (scope) => {
    const text = template(scope);
    return text === undefined || /^[ \t"]/.test(text) ? undefined : text;
  };
}

function compileConstant(named: Named, string: Macro): Action {
  return (troff) => {
    const name = nameIn(named, troff);
    if (name) troff.names.put(name, string);
    return name !== undefined;
  };
}

function defineString(appends: boolean): Request {
  const read = (troff: Interpreter): void => {
    const plain = troff.reader.match(PLAIN_STRING);
    const name = plain?.[1] ?? troff.reader.name();
    const text = plain?.[2] ?? readValue(troff);
    if (name) troff.names.set(name, joined(appends ? troff.macro(name) : undefined, new Macro(text)));
  };
  return compilable(read, (line) => {
    const named = line.name();
    const template = parseValue(line);
    const inert = line.isInert || undefined;
    if (typeof template === 'string' && !appends) return compileConstant(named, new Macro(template));
    return (troff) => {
      const name = nameIn(named, troff);
      const text = filled(template, troff);
      if (!name || text === undefined) return false;
      troff.names.put(
        name,
        joined(appends ? troff.macro(name.text) : undefined, new Macro(text, undefined, inert)),
      );
      return true;
    };
  });
}

function setRegister(troff: Interpreter): void {
  const { reader } = troff;
  const plain = reader.match(PLAIN_REGISTER);
  const name = plain?.[1] ?? reader.name();
  const value = troff.number(plain?.[2] ?? reader.expression(), 'u', troff.registers.get(name)?.value ?? 0);
  const step = plain ? undefined : troff.number(reader.expression(), 'u');
  if (!plain) reader.line();
  if (value !== undefined) troff.setRegister(name, step === undefined ? { value } : { value, step });
}

function compileSetRegister(line: LineParser): Action {
  const named = line.name();
  line.skipSpaces();
  const sign = line.take(/[-+](?=\S)/y);
  const expression = parseExpression(line);
  line.endLine();
  return (troff) => {
    const name = nameIn(named, troff);
    const number = expression(troff);
    if (!name || !fits(number)) return false;
    const { value: old, step, format } = troff.registers.at(name) ?? NEW_REGISTER;
    const value = sign === '' ? number : sign === '+' ? old + number : old - number;
    troff.registers.put(name, { value: value | 0, step, format });
    return true;
  };
}

function storedCharacters(troff: Interpreter, text: string): string | string[] {
  troff.input.budget.text.spend(text.length * 2);
  return MAY_BE_LONGER.test(text) ? (text.match(STORED) ?? []) : text;
}

/** The characters `from` to `to` of a string, both included; a negative index counts from the end. */
function partOf(troff: Interpreter, string: Macro | undefined, from: number, to: number): Macro {
  const characters = storedCharacters(troff, string?.text ?? '');
  const a = from < 0 ? from + characters.length : from;
  const b = to < 0 ? to + characters.length : to;
  const part = characters.slice(Math.max(0, Math.min(a, b)), Math.max(0, a + 1, b + 1));
  return new Macro(typeof part === 'string' ? part : part.join(''));
}

function keepPart(troff: Interpreter, words: readonly string[]): void {
  const name = words[0] ?? '';
  const from = troff.number(words[1] ?? '', 'u') ?? 0;
  const to = troff.number(words[2] ?? '', 'u') ?? -1;
  troff.names.set(name, partOf(troff, troff.macro(name), from, to));
}

const countCharacters = taking(
  (troff) => ({ name: troff.reader.name(), text: readValue(troff) }),
  (line) => {
    const [named, value] = [line.name(), parseValue(line)];
    return (scope) => {
      const name = nameIn(named, scope)?.text;
      const text = filled(value, scope);
      return name === undefined || text === undefined ? undefined : { name, text };
    };
  },
  (troff, { name, text }) => troff.setRegister(name, { value: storedCharacters(troff, text).length }),
);

function rename(table: (troff: Interpreter) => NameTable<unknown>, isAlias: boolean): Request {
  return takingWords((troff, words) => {
    const from = words[isAlias ? 1 : 0] ?? '';
    const to = words[isAlias ? 0 : 1] ?? '';
    const found = table(troff).get(from);
    if (found === undefined || to === '') return;
    if (!isAlias) table(troff).delete(from);
    table(troff).set(to, found);
  });
}

function include(troff: Interpreter): void {
  const [name = ''] = troff.reader.words();
  let text: string | undefined;
  let cause = 'no files can be read here';
  try {
    text = troff.readFile?.(name);
  } catch (error) {
    cause = diagnosticOf(error).message;
  }
  if (text === undefined) troff.report('warning', 'unreadable-include', `cannot include ${name}: ${cause}`);
  else troff.input.push('file', text.replace(/[^\n]$/, '$&\n'), [{ at: 0, file: name, line: 1 }]);
}

function defineGlyph(troff: Interpreter): void {
  const { kind, argument } = readEscape(troff.reader.word(), 0);
  const text = readValue(troff);
  if (kind === '(') troff.glyphs.set(argument, text);
}

function setControl(which: 0 | 1): Request {
  return (troff) => {
    const character = troff.reader.words()[0]?.charAt(0) ?? ".'".charAt(which);
    troff.controls = [...troff.controls].with(which, character).join('');
  };
}

function recase(change: (text: string) => string): Request {
  return (troff) => {
    const [name = ''] = troff.reader.words();
    const text = troff
      .macro(name)
      ?.text.replace(/\\[f*n]?(?:\(..|\[[^\]]*\]|.)|([^\\]+)/g, (all, plain) => (plain ? change(all) : all));
    if (text !== undefined) troff.names.set(name, new Macro(text));
  };
}

/** The requests that define macros, strings and registers, and that read other files. */
export const DEFINITIONS: Readonly<Record<string, Request>> = {
  de: defineMacro(false),
  de1: defineMacro(false),
  am: defineMacro(true),
  am1: defineMacro(true),
  dei: defineMacro(false, true),
  ami: defineMacro(true, true),
  ds: defineString(false),
  ds1: defineString(false),
  as: defineString(true),
  as1: defineString(true),
  ig: (troff) => void readBody(troff, troff.reader.words()[0] ?? '', '.ig'),
  /** Commands for refer, in a file that refer has not seen. */
  R1(troff) {
    troff.reader.line();
    readBody(troff, 'R2', '.R1');
  },
  rm: takingWords(({ names }, words) => {
    for (const name of words) names.delete(name);
  }),
  rn: rename(({ names }) => names, false),
  als: rename(({ names }) => names, true),
  chop: takingWords((troff, [name = '']) => {
    const { length } = storedCharacters(troff, troff.macro(name)?.text ?? '');
    if (length > 1) troff.names.set(name, partOf(troff, troff.macro(name), 0, -2));
    else if (length === 1) troff.names.set(name, new Macro(''));
  }),
  substring: takingWords(keepPart),
  length: countCharacters,
  nr: compilable(setRegister, compileSetRegister),
  rr({ reader, registers }) {
    for (const name of reader.words()) registers.delete(name);
  },
  rnn: rename(({ registers }) => registers, false),
  aln: rename(({ registers }) => registers, true),
  af(troff) {
    const [name = '', format = '1'] = troff.reader.words();
    troff.setRegister(name, { format });
  },
  eo({ reader }) {
    reader.line();
    reader.hasEscapes = false;
  },
  ec(troff) {
    const [character = '\\e'] = troff.reader.words();
    troff.reader.hasEscapes = true;
    if (character !== '\\e')
      troff.report('warning', 'unknown-request', 'the escape character cannot be changed');
  },
  char: defineGlyph,
  fchar: defineGlyph,
  schar: defineGlyph,
  cc: setControl(0),
  c2: setControl(1),
  stringup: recase((text) => text.toUpperCase()),
  stringdown: recase((text) => text.toLowerCase()),
  so: include,
  lf({ reader, input }) {
    const [line = '', ...file] = reader.words();
    if (/^\d{1,9}$/.test(line)) input.renumber(Number(line), file.join(' ') || undefined);
  },
  tm: (troff) => troff.report('note', 'macro-message', readValue(troff).slice(0, 200)),
};
