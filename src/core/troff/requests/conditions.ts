import { readEscape } from '../../text/escapes.ts';
import { glyph } from '../../text/glyphs.ts';
import { parseExpression, type Term } from '../compile/expression.ts';
import { filled, LineParser, nameIn, type Scope } from '../compile/line-parser.ts';
import { Macro, type Origin } from '../input/macro.ts';
import { blockEnd } from '../input/reader.ts';
import { type Frame, originOf } from '../input/stack.ts';
import type { Action, Interpreter, Request } from '../interpreter.ts';
import { fits, readNumber } from '../numbers.ts';
import { builtInRegister } from '../registers.ts';
import { compilable, takingExpression, takingLine } from './operands.ts';

/** Two texts are equal if they print the same. */
function printSame({ formatter }: Scope, a: string, b: string): boolean {
  if (a === b) return true;
  if (!a.includes('\\') && !b.includes('\\')) return false;
  if (formatter.charactersOf(a) !== formatter.charactersOf(b)) return false;
  return JSON.stringify(formatter.runsOf(a)) === JSON.stringify(formatter.runsOf(b));
}

function hasGlyph(troff: Interpreter, written: string): boolean {
  const { kind, argument } = readEscape(written, 0);
  return !written.startsWith('\\') || kind !== '(' || troff.glyphs.has(argument) || !!glyph(argument);
}

function hasRegister(scope: Scope, name: string): boolean {
  return scope.registers.has(name) || builtInRegister(name, scope) !== undefined;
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
  if (first === 'r') return hasRegister(troff, reader.name());
  const { depth } = troff.input;
  return printSame(troff, reader.delimited(first, depth), reader.delimited(first, depth));
}

function condition(troff: Interpreter): boolean {
  let isNegated = false;
  troff.reader.skipSpaces();
  while (troff.reader.skip('!')) isNegated = !isNegated;
  return plainCondition(troff) !== isNegated;
}

/** `plainCondition`, as a number that is positive where it holds. */
function parsePlainCondition(line: LineParser): Term {
  if (/[\d(\\]/.test(line.next)) return parseExpression(line);
  const first = line.delimiter();
  if (first === 'n' || first === 't') return ({ device }) => Number(device.isTerminal === (first === 'n'));
  if (first === 'd' || first === 'r') {
    const named = line.name();
    return (scope) => {
      const name = nameIn(named, scope);
      if (!name) return Number.NaN;
      return (first === 'd' ? scope.names.at(name) : hasRegister(scope, name.text)) ? 1 : 0;
    };
  }
  if (first !== "'" && first !== '"') line.fail();
  const [left, right] = [line.delimited(first), line.delimited(first)];
  return (scope) => {
    const a = filled(left, scope);
    const b = filled(right, scope);
    return a === undefined || b === undefined ? Number.NaN : printSame(scope, a, b) ? 1 : 0;
  };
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

/** A compiled `branch`. It knows where the body starts and ends, if the macro's own text settles that. */
class Body {
  private readonly start: number | undefined;
  /** Looked for when it is first skipped. */
  private block: ReturnType<typeof blockEnd> | undefined;

  constructor(line: LineParser) {
    const { text, at } = line;
    line.take(/(?:[ \t]|\\\{|\\\n)*/y);
    const isPlain = line.skip('\n') || /^[^\\]|^\\[&f]/.test(text.slice(line.at, line.at + 2));
    this.start = isPlain ? line.at : undefined;
    line.at = at;
  }

  branch(troff: Interpreter, frame: Frame, holds: boolean): true {
    if (!holds) this.block ??= blockEnd(frame.text, frame.at);
    if (holds && this.start !== undefined) frame.at = this.start;
    else if (!holds && this.block?.isEnded) frame.at = this.block.end;
    else branch(troff, holds);
    return true;
  }
}

/** A compiled `condition`, with the body after it. */
class CompiledCondition {
  /** The index after the condition. */
  readonly end: number;
  readonly body: Body;
  private readonly isNegated: boolean;
  private readonly test: Term;

  constructor(line: LineParser) {
    line.skipSpaces();
    this.isNegated = line.take(/!*/y).length % 2 === 1;
    this.test = parsePlainCondition(line);
    this.end = line.at;
    this.body = new Body(line);
  }

  /** Undefined if it must be read. */
  holds(scope: Scope): boolean | undefined {
    const value = this.test(scope);
    return fits(value) ? value > 0 !== this.isNegated : undefined;
  }
}

/** `.if`, or with `hasElse` `.ie`. */
function conditional(hasElse: boolean): Request {
  const read = (troff: Interpreter): void => {
    const holds = condition(troff);
    if (hasElse) troff.branches.push(holds);
    branch(troff, holds);
  };
  return compilable(read, (line) => {
    const compiled = new CompiledCondition(line);
    return (troff, frame) => {
      const holds = compiled.holds(troff);
      if (holds === undefined) return false;
      if (hasElse) troff.branches.push(holds);
      return compiled.body.branch(troff, frame, holds);
    };
  });
}

/** A request that takes or skips its body, with no condition of its own to read. */
function branching(decide: (troff: Interpreter) => boolean): Request {
  return compilable(
    (troff) => branch(troff, decide(troff)),
    (line) => {
      const body = new Body(line);
      return (troff, frame) => body.branch(troff, frame, decide(troff));
    },
  );
}

const WHILE = '.while';

function loopOf(block: string, origin: Origin | undefined): Macro {
  return new Macro(WHILE + block, origin && [{ ...origin, at: 0 }]);
}

/** The loop waits on the input, below its body, to be read again. */
function startRound(troff: Interpreter, loop: Macro, compiled?: CompiledCondition): void {
  const { input } = troff;
  input.dropFinishedLoop();
  const next = input.call('loop', loop);
  const round = input.call('string', loop);
  const known = compiled?.holds(troff);
  round.at = compiled && known !== undefined ? compiled.end : WHILE.length;
  const holds = known ?? condition(troff);
  if (!holds) next.at = next.end;
  if (compiled && known !== undefined) compiled.body.branch(troff, round, holds);
  else branch(troff, holds);
}

function repeat(troff: Interpreter): void {
  const origin = troff.input.origin();
  startRound(troff, loopOf(troff.reader.block().text, origin));
}

function compileRepeat(line: LineParser, frame: Frame): Action {
  const { end, isEnded } = blockEnd(line.text, line.at);
  const isNextRound = frame.kind === 'loop' && frame.at === 0;
  const loop = (isNextRound && frame.macro) || loopOf(line.text.slice(line.at, end), originOf(frame));
  if (!isEnded) line.fail();
  line.at = end;
  const head = new LineParser(loop.text, WHILE.length, line.scope);
  const compiled = new CompiledCondition(head);
  return (troff) => {
    startRound(troff, loop, head.hasFailed ? undefined : compiled);
    return true;
  };
}

function leave(kind: 'macro' | 'loop', forGood: boolean): Request {
  return takingLine('run', ({ input }) => {
    const frame = input.unwindTo(kind);
    if (frame && forGood) frame.at = frame.end;
  });
}

/** The requests that choose what is read next. */
export const CONDITIONS: Readonly<Record<string, Request>> = {
  if: conditional(false),
  ie: conditional(true),
  el: branching(({ branches }) => branches.pop() === false),
  nop: branching(() => true),
  do: ({ input, reader }) => {
    reader.skipSpaces();
    input.push('string', '.');
  },
  while: compilable(repeat, compileRepeat),
  break: leave('loop', true),
  continue: leave('loop', false),
  return: leave('macro', true),
  ex: ({ input }) => input.clear(),
  shift: takingExpression((troff, count) => {
    const args = troff.input.args();
    troff.input.budget.text.spend(args.length);
    args.splice(1, troff.number(count, 'u') ?? 1);
  }),
};
