import { LIMITS } from '../limits.ts';
import { formatSerial } from '../refer/labels/serial.ts';
import type { Device } from './device.ts';

export type Unit = 'u' | 'm' | 'v' | 'p' | 'z';

const MOST_DIGITS = 40;
const UNITS = 'icpPmnvuMszf';

/** Whether a register can hold a value. */
export function fits(value: number): boolean {
  return Math.abs(value) < 2 ** 31;
}

/** NaN stands for an error. */
export function apply(operator: string, a: number, b: number): number {
  if (!Number.isFinite(a + b)) return Number.NaN;
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return Math.trunc(a / b);
    case '%':
      return a % b;
    case '<':
      return Number(a < b);
    case '>':
      return Number(a > b);
    case '<=':
      return Number(a <= b);
    case '>=':
      return Number(a >= b);
    case '&':
      return Number(a > 0 && b > 0);
    case ':':
      return Number(a > 0 || b > 0);
    case '<?':
      return Math.min(a, b);
    case '>?':
      return Math.max(a, b);
    default:
      return Number(a === b);
  }
}

function scale(unit: string, device: Device): number {
  switch (unit) {
    case 'i':
      return device.inch;
    case 'c':
      return device.inch / 2.54;
    case 'p':
    case 'z':
      return device.inch / 72;
    case 'P':
      return device.inch / 6;
    case 'm':
      return device.em;
    case 'M':
      return device.em / 100;
    case 'n':
      return device.en;
    case 'v':
      return device.line;
    case 'f':
      return 65536;
    default:
      return 1;
  }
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

  /** The next character; empty at the end. */
  private get next(): string {
    return this.at < this.text.length ? (this.text[this.at] as string) : '';
  }

  private operator(): string {
    const first = this.next;
    if (first === '' || !'+-*/%<>=&:'.includes(first)) return '';
    this.at++;
    const second = this.next;
    const isPair = second === '=' ? '<>='.includes(first) : second === '?' && '<>'.includes(first);
    if (isPair) this.at++;
    return isPair ? first + second : first;
  }

  private number(unit: string): number {
    let digits = 0;
    let value = 0;
    let divisor = 0;
    for (
      let next = this.next;
      (next >= '0' && next <= '9') || (next === '.' && divisor === 0);
      next = this.next
    ) {
      this.at++;
      if (next === '.') divisor = 1;
      else {
        digits++;
        value = value * 10 + next.charCodeAt(0) - 48;
        divisor *= 10;
      }
    }
    if (digits === 0) return Number.NaN;
    const own = this.next !== '' && UNITS.includes(this.next) ? this.text.charAt(this.at++) : unit;
    return Math.trunc((value / (divisor || 1)) * scale(own, this.device) + 1e-6);
  }

  private skipSpaces(depth: number): void {
    while (depth > 0 && this.next === ' ') this.at++;
  }

  chain(unit: string, depth: number): number {
    let value = this.term(unit, depth);
    for (let operator = this.operator(); operator; operator = this.operator()) {
      value = apply(operator, value, this.term(unit, depth));
      if (Number.isNaN(value)) break;
    }
    return value;
  }

  private term(unit: string, depth: number): number {
    let sign = 1;
    this.skipSpaces(depth);
    for (; this.next === '-' || this.next === '+' || this.next === '|'; this.at++)
      if (this.next === '-') sign = -sign;
    let value = Number.NaN;
    if (this.next !== '(') value = this.number(unit);
    else if (depth < LIMITS.nesting) {
      const hasUnit = this.text[++this.at + 1] === ';' && UNITS.includes(this.text.charAt(this.at));
      const inner = hasUnit ? this.text.charAt(this.at) : unit;
      if (hasUnit) this.at += 2;
      value = this.chain(inner, depth + 1);
      if (this.text[this.at] === ')') this.at++;
    }
    this.skipSpaces(depth);
    return sign * value;
  }
}

/** The value of an expression, in basic units, and the index after it. */
interface Reading {
  readonly value: number;
  readonly end: number;
}

interface Remembered {
  unit: Unit;
  device: Device;
  reading: Reading | undefined;
  /** The same text, in another unit or on another device. */
  other: Remembered | undefined;
}

/** Macros work out the same few short expressions for every reference and paragraph. */
const recent = new Map<string, Remembered>();
const RECENT = { most: 2000, longest: 60 };

/** Reads the numeric expression that starts `text`. Undefined if there is none, or if it overflows or divides by zero. */
export function readNumber(text: string, unit: Unit, device: Device): Reading | undefined {
  for (let known = recent.get(text); known; known = known.other)
    if (known.unit === unit && known.device === device) return known.reading;
  const expression = new Expression(text, device);
  const value = expression.chain(unit, 0);
  const reading = fits(value) ? { value: value | 0, end: expression.at } : undefined;
  if (recent.size >= RECENT.most) recent.clear();
  if (text.length <= RECENT.longest) recent.set(text, { unit, device, reading, other: recent.get(text) });
  return reading;
}

/** How many more parentheses a text opens than it closes. */
export function openParentheses(text: string): number {
  let open = 0;
  for (let at = 0; at < text.length; at++) open += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return open;
}

/** A register's value in a format of `.af`: `1`, `001`, `i`, `I`, `a` or `A`. */
export function formatNumber(value: number, format: string): string {
  if (format === '1') return String(value);
  if (value < 0) return `-${formatNumber(-value, format)}`;
  if (value > 0 && /^[aAiI]$/.test(format)) return formatSerial(value, format);
  return String(value).padStart(Math.min(format.length, MOST_DIGITS), '0');
}
