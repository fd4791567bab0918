// Compiles a numeric expression, so that the values of its registers need not be written out and read again.

import { apply, openParentheses, readNumber } from '../numbers.ts';
import { builtInRegister } from '../registers.ts';
import { filled, type LineParser, nameIn, type Operand, type Scope } from './line-parser.ts';

/** Gives what `fits` refuses where the text must be read after all. */
export type Term = (scope: Scope) => number;

/** A register that is negative, or in a format of its own, would read as more than a number. */
function registerTerm(line: LineParser): Term {
  const named = line.escapeName();
  line.skip('u');
  return (scope) => {
    const name = nameIn(named, scope);
    if (!name) return Number.NaN;
    const register = scope.registers.at(name);
    const value = register
      ? register.format === '1' && register.value
      : (builtInRegister(name.text, scope) ?? 0);
    return typeof value === 'number' && value >= 0 ? Math.trunc(value) : Number.NaN;
  };
}

function term(line: LineParser): Term | undefined {
  if (line.next === '(') {
    line.at++;
    const inner = chain(line);
    return line.skip(')') ? inner : undefined;
  }
  if (line.skip('\\n')) return registerTerm(line);
  if (line.next === '\\' && 'wAB'.includes(line.text.charAt(line.at + 1))) {
    const measure = line.measure();
    line.skip('u');
    return (scope) => measure(scope) ?? Number.NaN;
  }
  const value = readNumber(line.take(/\d+[icpPmnvu]?/y), 'u', line.scope.device)?.value;
  return value === undefined ? undefined : () => value;
}

function chain(line: LineParser): Term | undefined {
  let whole = term(line);
  for (;;) {
    const operator = line.take(/[<>][=?]?|==?|[-+*/%&:]/y);
    if (!whole || operator === '') return whole;
    const [left, right] = [whole, term(line)];
    whole = right && ((scope) => apply(operator, left(scope), right(scope)));
  }
}

/** The text of the expression that comes next. */
export function parseExpressionText(line: LineParser): Operand<string> {
  const template = line.bareWord();
  const isWhole = (text: string): boolean => !/[\s\\]/.test(text) && openParentheses(text) <= 0;
  if (typeof template === 'string' && isWhole(template)) return () => template;
  return (scope) => {
    const text = filled(template, scope);
    return text && isWhole(text) ? text : undefined;
  };
}

/** The value, in basic units, of the expression that comes next. One that starts with a sign is left to the `Reader`. */
export function parseExpression(line: LineParser): Term {
  line.skipSpaces();
  const { at } = line;
  const whole = chain(line);
  if (whole && ' \t\n'.includes(line.next)) return whole;
  // Arguments, strings and digits that run together make an expression that is known only when the line is run.
  line.at = at;
  const written = parseExpressionText(line);
  return (scope) => {
    const text = written(scope) ?? '';
    const number = /^[\d(]/.test(text) ? readNumber(text, 'u', scope.device) : undefined;
    return number?.end === text.length ? number.value : Number.NaN;
  };
}
