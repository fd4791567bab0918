// The head of a tbl table: its options, and the lines that say what each column is.
import { InputError } from '../../diagnostic.ts';
import { TYPESETTER } from '../device.ts';
import { readNumber } from '../numbers.ts';
import type { Rule } from '../output/tree.ts';

const MOST_COLUMNS = 100;

export interface Options {
  frame: Rule;
  boxesAll: boolean;
  isCentered: boolean;
  isExpanded: boolean;
  trims: boolean;
  tab: string;
  point: string;
  /** Of equations, whose digits align nothing. */
  delimiters: string;
}

/** What a format says of one column in one row. */
export interface Entry {
  /** One of `l c r n a s ^ _ =`. */
  key: string;
  /** The vertical lines at its sides. */
  left: Rule;
  right: Rule;
  font?: string;
  /** As `.ps` takes it. */
  size?: string;
  macro?: string;
  verticalAlign?: 'top' | 'bottom';
  /** In ens. */
  gap?: number;
  width?: number;
  isExpanded?: boolean;
}

const OPTION = /([a-z]+)\s*(?:\((.[^)]{0,80})\))?/gi;
const PIECE =
  /([lcrnas^_=|,.-])|([fm])\s*(?:\(([^)]{0,80})\)|(\d|[^\s.,|][^\s.,|]?))|([pv])\s*([-+]?\d+)|w\s*(?:\(((?:[^()]|\([^()]{0,80}\)){0,80})\)|(\d+))|(\d+)|([bitdxeuz\s])|(.)/giy;

export function badTable(message: string): InputError {
  return new InputError('bad-table', message);
}

export function readOptions(text: string): Options {
  const given = new Map(
    Array.from(text.matchAll(OPTION), ([, name = '', value]) => [name.toLowerCase(), value]),
  );
  const has = (...names: string[]): boolean => names.some((name) => given.has(name));
  return {
    frame: has('doublebox', 'doubleframe') ? 2 : has('box', 'frame', 'allbox') ? 1 : 0,
    boxesAll: has('allbox'),
    isCentered: has('center', 'centre'),
    isExpanded: has('expand'),
    trims: has('nospaces'),
    tab: given.get('tab')?.charAt(0) ?? '\t',
    point: given.get('decimalpoint')?.charAt(0) ?? '.',
    delimiters: given.get('delim') ?? '',
  };
}

function ens(expression: string): number | undefined {
  const units = readNumber(
    /^[\d.]+$/.test(expression) ? `${expression}n` : expression,
    'u',
    TYPESETTER,
  )?.value;
  return units && Math.max(0, Math.min(200, units / TYPESETTER.en));
}

function modify(entry: Entry, piece: RegExpMatchArray): void {
  const [, , naming, long, short, sizing, size, width, plainWidth, gap, flag] = piece;
  const letter = (naming ?? sizing ?? flag)?.toLowerCase();
  if (letter === 'f') entry.font = long ?? short;
  else if (letter === 'm') entry.macro = long ?? short;
  else if (letter === 'p') entry.size = size;
  else if (letter === 'b' || letter === 'i') entry.font = letter.toUpperCase();
  else if (letter === 't' || letter === 'd') entry.verticalAlign = letter === 't' ? 'top' : 'bottom';
  else if (letter === 'x') entry.isExpanded = true;
  else if (gap) entry.gap = Math.min(50, Number(gap));
  else if (width ?? plainWidth) entry.width = ens(width ?? plainWidth ?? '');
}

/** The rows of the format that starts at `lines[from]`, and the index of the line after it. */
export function readFormat(
  lines: readonly string[],
  from: number,
  tab: string,
): { rows: Entry[][]; end: number } {
  const rows: Entry[][] = [];
  for (let at = from; at < lines.length; at++) {
    let entries: Entry[] = [];
    let bars: Rule = 0;
    for (const piece of `${lines[at]},`.matchAll(PIECE)) {
      const key = piece[1]?.toLowerCase();
      const last = entries.at(-1);
      if (piece[11] && piece[11] !== tab) throw badTable(`'${piece[11]}' means nothing in its format`);
      if (key === '|') {
        bars = bars ? 2 : 1;
        if (last) last.right = bars;
      } else if (key === ',' || key === '.') {
        if (last) rows.push(entries);
        if (key === '.' && rows.length > 0) return { rows, end: at + 1 };
        [entries, bars] = [[], 0];
      } else if (key) {
        if (entries.length >= MOST_COLUMNS) throw badTable(`it is past the limit of ${MOST_COLUMNS} columns`);
        entries.push({ key: key === '-' ? '_' : key, left: bars, right: 0 });
        bars = 0;
      } else if (last) modify(last, piece);
    }
  }
  throw badTable('its format does not end in a full stop');
}
