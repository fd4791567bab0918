/** Joins the pieces of text that a PDF page draws into lines. Lengths are in points, and `y` grows upwards. */

import { fold } from '../../text/fold.ts';

export interface Piece {
  str: string;
  /** The text matrix, whose last two numbers are the start of the baseline. */
  transform: number[];
  width: number;
}

export interface Line {
  text: string;
  /** The text with a comma in place of what is raised, as the marks after authors' names are. */
  unmarked: string;
  /** Of its largest letters. */
  size: number;
  left: number;
  right: number;
  y: number;
  /** It runs up or down the page. */
  isTurned: boolean;
  /** It stands where a running head or foot would. */
  isInMargin: boolean;
}

/** The share of a page's height that each margin takes. */
const MARGIN = 0.1;
/** Old fonts draw an accent as a character of its own. Each is followed here by its combining form. */
const ACCENTS = '´\u0301`\u0300ˆ\u0302˜\u0303¨\u0308ˇ\u030c˘\u0306˚\u030a¸\u0327˝\u030b¯\u0304˙\u0307';
const combining = (accent: string): string => ACCENTS.charAt(ACCENTS.indexOf(accent) + 1);

function tidy(text: string): string {
  return text
    .replace(/([´`ˆ˜¨ˇ˘˚¸˝¯˙]) ?(\p{L})/gu, (_, accent: string, letter: string) => letter + combining(accent))
    .replace(/ı(?=\p{M})/gu, 'i')
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '')
    .normalize('NFC')
    .trim();
}

function goesOn(line: Line, next: Line): boolean {
  if (line.isTurned || next.isTurned)
    return line.isTurned === next.isTurned && Math.abs(next.left - line.left) < 1;
  const size = Math.max(line.size, next.size);
  const gap = next.left - line.right;
  const isDropCap = line.text.length === 1 && line.size > 2 * next.size;
  return !isDropCap && Math.abs(next.y - line.y) < 0.6 * size && gap > -1.5 * size && gap < 2.5 * size;
}

function extend(line: Line, next: Line): void {
  const gap = next.left - line.right;
  const isRaised = next.size < 0.85 * line.size && next.y - line.y > 0.15 * line.size;
  // An accent that steps back is over the letter before it.
  const text =
    gap < 0 ? next.text.replace(/^([´`ˆ˜¨ˇ˘˚¸˝¯˙]) ?/, (_, accent) => combining(accent)) : next.text;
  const space = line.isTurned || gap > 0.15 * Math.min(line.size, next.size) ? ' ' : '';
  line.text += space + text;
  line.unmarked += isRaised || gap > line.size ? `,${isRaised ? '' : text}` : space + text;
  line.right = Math.max(line.right, next.right);
  if (next.size > line.size && /\p{L}/u.test(text)) [line.size, line.y] = [next.size, next.y];
}

/** In the order in which they are drawn, which is nearly always the order of reading. */
export function linesOf(pieces: readonly Piece[], bottom: number, top: number): Line[] {
  const lines: Line[] = [];
  for (const { str, transform, width } of pieces) {
    if (!str.trim()) continue;
    const [a = 0, b = 0, c = 0, d = 0, left = 0, y = 0] = transform;
    const isTurned = Math.abs(b) > Math.abs(a);
    const next: Line = {
      text: str,
      unmarked: str,
      size: Math.abs(isTurned ? c : d),
      left,
      right: left + width,
      y,
      isTurned,
      isInMargin: isTurned || Math.min(y - bottom, top - y) < MARGIN * (top - bottom),
    };
    const line = lines.at(-1);
    if (line && goesOn(line, next)) extend(line, next);
    else lines.push(next);
  }
  return lines.map((line) => ({ ...line, text: tidy(line.text), unmarked: tidy(line.unmarked) }));
}

/** Whether `next` is the line below `line` in one paragraph. */
export function isNextLine(line: Line, next: Line): boolean {
  const drop = line.y - next.y;
  const overlaps = next.left < line.right && line.left < next.right;
  return Math.abs(next.size - line.size) < 0.07 * line.size && drop > 0 && drop < 2.1 * line.size && overlaps;
}

/** Only the letters and digits, so that texts compare equal however they were broken and spaced. */
export function squeezed(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, '');
}
