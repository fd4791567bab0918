import { readEscape } from '../../text/escapes.ts';
import { glyph } from '../../text/glyphs.ts';
import type { Machine, Request } from '../machine.ts';
import { readNumber } from '../numbers.ts';
import { builtInRegister } from '../registers.ts';

/** Two texts are equal if they print the same. */
function printSame({ printer }: Machine, a: string, b: string): boolean {
  if (a === b) return true;
  if (!a.includes('\\') && !b.includes('\\')) return false;
  return JSON.stringify(printer.runsOf(a)) === JSON.stringify(printer.runsOf(b));
}

function hasGlyph(machine: Machine, written: string): boolean {
  const { kind, argument } = readEscape(written, 0);
  return !written.startsWith('\\') || kind !== '(' || machine.glyphs.has(argument) || !!glyph(argument);
}

function numericCondition(machine: Machine): boolean {
  const text = machine.reader.expression();
  const number = readNumber(text, 'u', machine.device);
  if (!number) return (machine.number(text, 'u') ?? 0) > 0;
  // What follows the number without a space is the start of the body, as in `.if \nx.br`.
  if (number.end < text.length) machine.input.push('string', text.slice(number.end));
  return number.value > 0;
}

function plainCondition(machine: Machine): boolean {
  const { reader, device } = machine;
  if (/[-+\d(.|]/.test(reader.peek())) return numericCondition(machine);
  if (reader.peek() === ' ') return false;
  const first = reader.character();
  if (first === 'n' || first === 't') return device.isTerminal === (first === 'n');
  if (first === 'o' || first === 'e' || first === 'v' || first === '') return first === 'o';
  if (first === 'd') return machine.names.has(reader.name());
  if (first === 'c') return hasGlyph(machine, reader.word());
  if (first === 'm' || first === 'F' || first === 'S') return reader.name() !== '';
  if (first === 'r') {
    const name = reader.name();
    return machine.registers.has(name) || builtInRegister(name, machine) !== undefined;
  }
  const { depth } = machine.input;
  return printSame(machine, reader.delimited(first, depth), reader.delimited(first, depth));
}

function condition(machine: Machine): boolean {
  let isNegated = false;
  machine.reader.skipSpaces();
  while (machine.reader.skip('!')) isNegated = !isNegated;
  return plainCondition(machine) !== isNegated;
}

/** Leaves the body to be read as the next line, or skips it. */
function branch({ reader }: Machine, holds: boolean): void {
  if (!holds) {
    reader.block();
    return;
  }
  do reader.skipSpaces();
  while (reader.skip('\\{'));
  reader.skip('\n');
}

/** The loop waits on the input, below its body, to be read again. */
function repeat(machine: Machine): void {
  const { input, reader } = machine;
  const origin = input.origin();
  const origins = origin && [{ ...origin, at: 0 }];
  const text = reader.block();
  input.dropFinishedLoop();
  const loop = input.push('loop', `.while${text}`, origins);
  input.push('string', text, origins);
  const holds = condition(machine);
  if (!holds) loop.at = loop.text.length;
  branch(machine, holds);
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
  if: (machine) => branch(machine, condition(machine)),
  ie(machine) {
    const holds = condition(machine);
    machine.branches.push(holds);
    branch(machine, holds);
  },
  el: (machine) => branch(machine, machine.branches.pop() === false),
  nop: (machine) => branch(machine, true),
  do: ({ input, reader }) => {
    reader.skipSpaces();
    input.push('string', '.');
  },
  while: repeat,
  break: leave('loop', true),
  continue: leave('loop', false),
  return: leave('macro', true),
  shift(machine) {
    const count = machine.number(machine.reader.expression(), 'u') ?? 1;
    const args = machine.input.args();
    machine.input.budget.text.spend(args.length);
    args.splice(1, count);
    machine.reader.line();
  },
};
