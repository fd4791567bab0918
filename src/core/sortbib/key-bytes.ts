import { BETWEEN_PARTS } from './filing.ts';
import { ASCII_WEIGHTS, byLetterAndAccent, spellingOf } from './weights.ts';

const END_OF_KEY = 0;
const END_OF_VALUE = 1;
/** Ends a value that its weights do not settle. The number of its text follows, in four bytes. */
export const ASK_COLLATOR = 2;

const weightOf = (character: string): number => ASCII_WEIGHTS[character.charCodeAt(0)] as number;
const [PART, SPACE, ZERO, NINE] = [weightOf(BETWEEN_PARTS), weightOf(' '), weightOf('0'), weightOf('9')];
const APOSTROPHE = 0x27;
/** A number is written after the count of its digits, so that 9 sorts before 10. The count is one digit. */
const LONGEST_NUMBER = 9;

const isDigit = (weight: number): boolean => weight >= ZERO && weight <= NINE;

/** Many records' sort keys in one array of bytes. Two compare as their bytes do, up to an `ASK_COLLATOR`. */
export class KeyBytes {
  /** The first `length` are in use. Writing may replace the array. */
  bytes = new Uint8Array(1024);
  length = 0;
  private readonly texts: string[] = [];

  /** Writes a value that `filingText` made. */
  writeText(filed: string): void {
    const text = filed.replace(/\d+/g, (number) => {
      const digits = number.replace(/^0+/, '');
      return Math.min(digits.length, LONGEST_NUMBER) + digits;
    });
    let isSettled = true;
    for (const character of text) {
      const { weights, isPlain, endsInGap } = spellingOf(character);
      for (const weight of weights) this.push(weight);
      isSettled &&= isPlain;
      if (endsInGap) break;
    }
    this.push(isSettled ? END_OF_VALUE : ASK_COLLATOR);
    if (isSettled) return;
    const number = this.texts.push(text) - 1;
    for (let shift = 0; shift < 32; shift += 8) this.push(number >>> shift);
  }

  /** Writes the words of ASCII text as `filingText` and `writeText` would, but for the end of the value. */
  writeAscii(source: Uint8Array, start: number, end: number): void {
    this.reserve(2 * (end - start));
    const { bytes, length: first } = this;
    let at = first;
    let isApart = false;
    // Where the count of digits stands, within a number.
    let count = -1;
    for (let from = start; from < end; from++) {
      const byte = source[from] as number;
      const weight = ASCII_WEIGHTS[byte] as number;
      if (weight <= SPACE) {
        isApart ||= byte !== APOSTROPHE;
        continue;
      }
      if (isApart && at > first) bytes[at++] = SPACE;
      if (isApart || !isDigit(weight)) count = -1;
      isApart = false;
      if (isDigit(weight)) {
        if (count < 0) count = at++;
        if (weight !== ZERO || at > count + 1) bytes[at++] = weight;
        bytes[count] = ASCII_WEIGHTS[0x30 + Math.min(at - count - 1, LONGEST_NUMBER)] as number;
      } else bytes[at++] = weight;
    }
    this.length = at;
  }

  /** As `writeAscii`, for a later part of a name. */
  writeAsciiPart(source: Uint8Array, start: number, end: number): void {
    this.push(PART);
    this.writeAscii(source, start, end);
    if (this.bytes[this.length - 1] === PART) this.length--;
  }

  endValue(): void {
    this.push(END_OF_VALUE);
  }

  endKey(): void {
    this.push(END_OF_KEY);
  }

  /** Compares from offsets `a` and `b`, until `a` reaches `end`. No record's keys are the start of another's. */
  compare(a: number, b: number, end: number): number {
    const { bytes } = this;
    for (let left = a, right = b; left < end; left++, right++) {
      const byte = bytes[left] as number;
      if (byte !== bytes[right]) return byte - (bytes[right] as number);
      if (byte !== ASK_COLLATOR) continue;
      const one = this.textAfter(left);
      const other = this.textAfter(right);
      const order = one === other ? 0 : byLetterAndAccent(one, other);
      if (order !== 0) return order;
      left += 4;
      right += 4;
    }
    return 0;
  }

  private textAfter(mark: number): string {
    let number = 0;
    for (let at = mark + 4; at > mark; at--) number = (number << 8) | (this.bytes[at] as number);
    return this.texts[number] as string;
  }

  private push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
