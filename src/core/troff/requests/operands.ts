// Requests by the operands that they take. Each is written once, for a line that is read and for one that is compiled.

import { parseExpressionText } from '../compile/expression.ts';
import { filled, type LineParser, type Operand } from '../compile/line-parser.ts';
import type { Mode } from '../input/reader.ts';
import type { Interpreter, Request } from '../interpreter.ts';

export function compilable(read: (troff: Interpreter) => void, compile: Request['compile']): Request {
  return Object.assign(read, { compile });
}

export function taking<T>(
  read: (troff: Interpreter) => T,
  parse: (line: LineParser) => Operand<T>,
  act: (troff: Interpreter, operand: T) => void,
): Request {
  return compilable(
    (troff) => act(troff, read(troff)),
    (line) => {
      const parsed = parse(line);
      return (troff) => {
        const operand = parsed(troff);
        if (operand !== undefined) act(troff, operand);
        return operand !== undefined;
      };
    },
  );
}

export function takingWords(act: (troff: Interpreter, words: readonly string[]) => void): Request {
  return taking(
    ({ reader }) => reader.words(),
    (line) => line.words('run'),
    act,
  );
}

/** The rest of the line, from the end of the request's name. */
export function takingLine(mode: Mode, act: (troff: Interpreter, text: string) => void): Request {
  const parse = (line: LineParser): Operand<string> => {
    const template = line.line(mode);
    return (scope) => filled(template, scope);
  };
  return taking(({ reader }) => reader.line(mode), parse, act);
}

/** The text of a numeric expression; empty if there is none. The rest of the line is passed over. */
export function takingExpression(act: (troff: Interpreter, text: string) => void): Request {
  const read = ({ reader }: Interpreter): string => {
    const text = reader.expression();
    reader.line();
    return text;
  };
  const parse = (line: LineParser): Operand<string> => {
    const text = parseExpressionText(line);
    line.endLine();
    return text;
  };
  return taking(read, parse, act);
}
