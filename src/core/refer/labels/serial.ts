const ROMAN: readonly (readonly [number, string])[] = [
  [10000, 'z'],
  [9000, 'mz'],
  [5000, 'w'],
  [4000, 'mw'],
  [1000, 'm'],
  [900, 'cm'],
  [500, 'd'],
  [400, 'cd'],
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
];

/** As troff writes them, with w for 5,000 and z for 10,000. */
function roman(number: number): string {
  if (number >= 40000) return String(number);
  let text = '';
  let left = number;
  for (const [value, letters] of ROMAN) {
    text += letters.repeat(Math.floor(left / value));
    left %= value;
  }
  return text;
}

/** a to z, then aa. */
function alphabetic(number: number): string {
  if (number === 0) return '';
  return alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

/** A serial number, from 1, in the format of a `%` expression. */
export function formatSerial(serial: number, format: string): string {
  if (format === '1') return String(serial);
  if (/^\d/.test(format)) return String(Number(format) + serial - 1).padStart(format.length, '0');
  const text = format === 'a' || format === 'A' ? alphabetic(serial) : roman(serial);
  return format === 'A' || format === 'I' ? text.toUpperCase() : text;
}
