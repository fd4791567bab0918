import { LIMITS } from '../limits.ts';
import { formatSerial } from '../refer/labels/serial.ts';
import type { Device } from './device.ts';

export type Unit = 'u' | 'm' | 'v' | 'p' | 'z';

const MOST_DIGITS = 40;
const NUMBER = /(\d+\.?\d*|\.\d+)([icpPmnvuMszf]?)/y;
const OPERATOR = /<=|>=|==|<\?|>\?|[-+*/%<>=&:]/y;
const DEFAULT_UNIT = /([icpPmnvuM]);/y;

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '&': (a, b) => a > 0 && b > 0,
  ':': (a, b) => a > 0 || b > 0,
  '<?': Math.min,
  '>?': Math.max,
};

function scale(unit: string, { inch, em, en, line }: Device): number {
  if (unit === 'u') return 1;
  const scales: Record<string, number> = {
    i: inch,
    c: inch / 2.54,
    p: inch / 72,
    z: inch / 72,
    P: inch / 6,
    m: em,
    M: em / 100,
    n: en,
    v: line,
    f: 65536,
  };
  return scales[unit] ?? 1;
}

/** troff has no precedence: operators apply from left to right, on whole numbers. NaN stands for an error. */
class Expression {
  at = 0;
  private readonly text: string;
  private readonly device: Device;

  constructor(text: string, device: Device) {
    this.text = text;
    this.device = device;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipSpaces(depth: number): void {
    while (depth > 0 && this.text[this.at] === ' ') this.at++;
  }

  chain(unit: string, depth: number): number {
    let value = this.term(unit, depth);
    for (let operator = this.take(OPERATOR); operator; operator = this.take(OPERATOR)) {
      const right = this.term(unit, depth);
      if (!Number.isFinite(value + right)) return Number.NaN;
      value = Math.trunc(Number(OPERATIONS[operator[0]]?.(value, right)));
    }
    return value;
  }

  private term(unit: string, depth: number): number {
    let sign = 1;
    this.skipSpaces(depth);
    for (; /[-+|]/.test(this.text.charAt(this.at)); this.at++) if (this.text[this.at] === '-') sign = -sign;
    let value = Number.NaN;
    if (this.text[this.at] !== '(') {
      const number = this.take(NUMBER);
      if (number) value = Math.trunc(Number(number[1]) * scale(number[2] || unit, this.device) + 1e-6);
    } else if (depth < LIMITS.nesting) {
      this.at++;
      value = this.chain(this.take(DEFAULT_UNIT)?.[1] ?? unit, depth + 1);
      if (this.text[this.at] === ')') this.at++;
    }
    this.skipSpaces(depth);
    return sign * value;
  }
}

/**
 * The value, in basic units, of the numeric expression that starts `text`, and the index after it.
 * Undefined if there is none, or if it overflows or divides by zero.
 */
export function readNumber(
  text: string,
  unit: Unit,
  device: Device,
): { value: number; end: number } | undefined {
  if (/^-?\d{1,9}$/.test(text) && unit === 'u') return { value: Number(text) | 0, end: text.length };
  const expression = new Expression(text, device);
  const value = expression.chain(unit, 0);
  return Math.abs(value) < 2 ** 31 ? { value: value | 0, end: expression.at } : undefined;
}

/** A register's value in a format of `.af`: `1`, `001`, `i`, `I`, `a` or `A`. */
export function formatNumber(value: number, format: string): string {
  if (format === '1') return String(value);
  if (value < 0) return `-${formatNumber(-value, format)}`;
  if (value > 0 && /^[aAiI]$/.test(format)) return formatSerial(value, format);
  return String(value).padStart(Math.min(format.length, MOST_DIGITS), '0');
}
