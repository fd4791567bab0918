import { readEscape } from '../../text/escapes.ts';
import { glyph } from '../../text/glyphs.ts';
import type { Interpreter, Request } from '../interpreter.ts';
import { readNumber } from '../numbers.ts';
import { builtInRegister } from '../registers.ts';

/** Two texts are equal if they print the same. */
function printSame({ formatter }: Interpreter, a: string, b: string): boolean {
  if (a === b) return true;
  if (!a.includes('\\') && !b.includes('\\')) return false;
  if (formatter.charactersOf(a) !== formatter.charactersOf(b)) return false;
  return JSON.stringify(formatter.runsOf(a)) === JSON.stringify(formatter.runsOf(b));
}

function hasGlyph(troff: Interpreter, written: string): boolean {
  const { kind, argument } = readEscape(written, 0);
  return !written.startsWith('\\') || kind !== '(' || troff.glyphs.has(argument) || !!glyph(argument);
}

function numericCondition(troff: Interpreter): boolean {
  const text = troff.reader.expression();
  const number = readNumber(text, 'u', troff.device);
  if (!number) return (troff.number(text, 'u') ?? 0) > 0;
  // What follows the number without a space is the start of the body, as in `.if \nx.br`.
  if (number.end < text.length) troff.input.push('string', text.slice(number.end));
  return number.value > 0;
}

function plainCondition(troff: Interpreter): boolean {
  const { reader, device } = troff;
  const next = reader.peek();
  if (next !== '' && '0123456789(-+.|'.includes(next)) return numericCondition(troff);
  if (next === ' ') return false;
  const first = reader.character();
  if (first === 'n' || first === 't') return device.isTerminal === (first === 'n');
  if (first === 'o' || first === 'e' || first === 'v' || first === '') return first === 'o';
  if (first === 'd') return troff.names.has(reader.name());
  if (first === 'c') return hasGlyph(troff, reader.word());
  if (first === 'm' || first === 'F' || first === 'S') return reader.name() !== '';
  if (first === 'r') {
    const name = reader.name();
    return troff.registers.has(name) || builtInRegister(name, troff) !== undefined;
  }
  const { depth } = troff.input;
  return printSame(troff, reader.delimited(first, depth), reader.delimited(first, depth));
}

function condition(troff: Interpreter): boolean {
  let isNegated = false;
  troff.reader.skipSpaces();
  while (troff.reader.skip('!')) isNegated = !isNegated;
  return plainCondition(troff) !== isNegated;
}

/** Leaves the body to be read as the next line, or skips it. */
function branch(troff: Interpreter, holds: boolean): void {
  const { reader } = troff;
  if (!holds) {
    if (reader.block().isOpen) troff.report('error', 'unended-block', 'a \\{ has no \\} to end it');
    return;
  }
  do reader.skipSpaces();
  while (reader.skip('\\{'));
  reader.skip('\n');
}

/** The loop waits on the input, below its body, to be read again. */
function repeat(troff: Interpreter): void {
  const { input, reader } = troff;
  const origin = input.origin();
  const origins = origin && [{ ...origin, at: 0 }];
  const { text } = reader.block();
  input.dropFinishedLoop();
  const loop = input.push('loop', `.while${text}`, origins);
  input.push('string', text, origins);
  const holds = condition(troff);
  if (!holds) loop.at = loop.text.length;
  branch(troff, holds);
}

function leave(kind: 'macro' | 'loop', forGood: boolean): Request {
  return ({ input, reader }) => {
    reader.line();
    const frame = input.unwindTo(kind);
    if (frame && forGood) frame.at = frame.text.length;
  };
}

/** The requests that choose what is read next. */
export const CONDITIONS: Readonly<Record<string, Request>> = {
  if: (troff) => branch(troff, condition(troff)),
  ie(troff) {
    const holds = condition(troff);
    troff.branches.push(holds);
    branch(troff, holds);
  },
  el: (troff) => branch(troff, troff.branches.pop() === false),
  nop: (troff) => branch(troff, true),
  do: ({ input, reader }) => {
    reader.skipSpaces();
    input.push('string', '.');
  },
  while: repeat,
  break: leave('loop', true),
  continue: leave('loop', false),
  return: leave('macro', true),
  ex: ({ input }) => input.clear(),
  shift(troff) {
    const count = troff.number(troff.reader.expression(), 'u') ?? 1;
    const args = troff.input.args();
    troff.input.budget.text.spend(args.length);
    args.splice(1, count);
    troff.reader.line();
  },
};
