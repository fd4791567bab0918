import { LIMITS } from '../../limits.ts';

export const FUNCTIONS = ['l', 'u', 'c', 'r', 'a', 'y', '+y', '-y', 'n'] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

export type Suffix =
  | { kind: 'function'; name: FunctionName }
  | { kind: 'truncate'; end: 'first' | 'last'; count: number }
  | { kind: 'star' };

export type Operator = '~' | '|' | '&' | ' ';

/** Runs of operators are lists, so that only true nesting makes the tree deep. */
export type Expression =
  | { kind: 'literal'; text: string }
  | { kind: 'field'; name: string; index: number }
  | { kind: 'authors' }
  /** `format` is `a`, `A`, `i`, `I`, or the digits of the first number. */
  | { kind: 'serial'; format: string }
  | { kind: 'separator'; inner: Expression }
  | { kind: 'suffixed'; inner: Expression; suffixes: Suffix[] }
  | { kind: 'chain'; first: Expression; rest: [Operator, Expression][] }
  | { kind: 'choice'; test: Expression; yes: Expression; no: Expression };

/** `from` and `to` are offsets into the expression, in UTF-16 units. */
export interface LabelFault {
  code: 'bad-label' | 'label-too-deep';
  message: string;
  from: number;
  to: number;
}

/** After a fault that GNU refer passes over, such as an unknown function, there is an expression all the same. */
export interface ParsedLabel {
  expression?: Expression;
  fault?: LabelFault;
}

const EMPTY: Expression = { kind: 'literal', text: '' };
const WORD = /'[^']*(?:''[^']*)*'?|[^ \t\n\v\f\r]/gu;
const STARTS_OPERAND = /^[A-Za-z'@%(<]/;
const LETTER = /^[A-Za-z]$/;
const NUMBER = /^\d/;

class Abandoned extends Error {}

class Parser {
  fault: LabelFault | undefined;
  private readonly words: RegExpExecArray[];
  private readonly length: number;
  private at = 0;
  private depth = 0;

  constructor(source: string) {
    this.words = [...source.matchAll(WORD)];
    this.length = source.length;
  }

  whole(): Expression {
    const expression = this.optional();
    if (this.next !== '') this.expected('an operator or the end');
    return expression;
  }

  private get next(): string {
    return this.words[this.at]?.[0] ?? '';
  }

  private faultAt(at: number, message: string, code: LabelFault['code'] = 'bad-label'): LabelFault {
    const word = this.words[at];
    const from = word?.index ?? this.length;
    return { code, message, from, to: from + (word?.[0].length ?? 0) };
  }

  private expected(what: string): never {
    const found = this.next === '' ? 'the end' : `'${this.next}'`;
    this.fault = this.faultAt(this.at, `expected ${what}, but found ${found}`);
    throw new Abandoned();
  }

  private accept(word: string): boolean {
    if (this.next !== word) return false;
    this.at++;
    return true;
  }

  private take(pattern: RegExp, what: string): string {
    const word = this.next;
    if (!pattern.test(word)) this.expected(what);
    this.at++;
    return word;
  }

  /** Spaces count for nothing, even within a number. */
  private digits(): string {
    let digits = this.take(NUMBER, 'a number');
    while (NUMBER.test(this.next)) digits += this.take(NUMBER, 'a number');
    return digits;
  }

  private optional(): Expression {
    return STARTS_OPERAND.test(this.next) ? this.choice() : EMPTY;
  }

  /** Parses what stands after an opening word, which has just been read. */
  private nested(parse: () => Expression, closer?: string): Expression {
    if (++this.depth > LIMITS.nesting) {
      const message = `nested more than ${LIMITS.nesting} deep, which is the limit`;
      this.fault = this.faultAt(this.at - 1, message, 'label-too-deep');
      throw new Abandoned();
    }
    const inner = parse();
    if (closer && !this.accept(closer)) this.expected(`'${closer}'`);
    this.depth--;
    return inner;
  }

  private choice(): Expression {
    const test = this.chain('|&', () => this.chain(' ', () => this.chain('~', () => this.suffixed())));
    if (!this.accept('?')) return test;
    const yes = this.nested(() => this.optional(), ':');
    return { kind: 'choice', test, yes, no: this.nested(() => this.choice()) };
  }

  /** Operands between operators of one precedence. A space stands for mere juxtaposition. */
  private chain(operators: string, operand: () => Expression): Expression {
    const first = operand();
    const rest: [Operator, Expression][] = [];
    for (;;) {
      const operator = STARTS_OPERAND.test(this.next) ? ' ' : this.next;
      if (operator === '' || !operators.includes(operator)) break;
      this.accept(operator);
      rest.push([operator as Operator, operand()]);
    }
    return rest.length === 0 ? first : { kind: 'chain', first, rest };
  }

  private suffixed(): Expression {
    const inner = this.operand();
    const suffixes: Suffix[] = [];
    while (/^[-+*.]/.test(this.next)) {
      const suffix = this.suffix();
      if (suffix) suffixes.push(suffix);
    }
    return suffixes.length === 0 ? inner : { kind: 'suffixed', inner, suffixes };
  }

  private suffix(): Suffix | undefined {
    if (this.accept('*')) return { kind: 'star' };
    const dot = this.accept('.');
    const sign = this.accept('+') ? '+' : this.accept('-') ? '-' : '';
    if (!dot) {
      return {
        kind: 'truncate',
        end: sign === '+' ? 'first' : 'last',
        count: Number(this.digits()),
      };
    }
    const letter = this.take(LETTER, 'the letter of a function');
    if (NUMBER.test(this.next)) this.digits();
    const name =
      FUNCTIONS.find((known) => known === sign + letter) ?? FUNCTIONS.find((known) => known === letter);
    if (name) return { kind: 'function', name };
    const message = `there is no function .${letter}; use one of .${FUNCTIONS.join(' .')}`;
    this.fault ??= this.faultAt(this.at - 1, message);
    return undefined;
  }

  private operand(): Expression {
    const word = this.take(STARTS_OPERAND, "a field's letter, a 'string', @, %, ( or <");
    if (word === '@') return { kind: 'authors' };
    if (word === '(') return this.nested(() => this.optional(), ')');
    if (word === '<') return { kind: 'separator', inner: this.nested(() => this.optional(), '>') };
    if (word === '%') return this.serial();
    if (word.startsWith("'")) return { kind: 'literal', text: word.slice(1).replace(/'('?)/g, '$1') };
    const number = NUMBER.test(this.next) ? Number(this.digits()) : 1;
    return { kind: 'field', name: word, index: Math.max(number, 1) - 1 };
  }

  private serial(): Expression {
    if (NUMBER.test(this.next)) return { kind: 'serial', format: this.digits() };
    const format = this.take(LETTER, 'a number, a, A, i or I');
    if ('aAiI'.includes(format)) return { kind: 'serial', format };
    this.fault ??= this.faultAt(this.at - 1, `there is no format %${format}; use a number, a, A, i or I`);
    return { kind: 'serial', format: 'a' };
  }
}

export function parseLabel(source: string): ParsedLabel {
  const parser = new Parser(source);
  try {
    return { expression: parser.whole(), fault: parser.fault };
  } catch (error) {
    if (error instanceof Abandoned) return { fault: parser.fault };
    throw error;
  }
}
