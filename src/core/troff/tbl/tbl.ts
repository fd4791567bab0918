// tbl's language, as a table whose cells are still troff text.
import { plainText } from '../../text/spans.ts';
import type { Cell, Column, Rule, Table } from '../output/tree.ts';
import { badTable, type Entry, type Options, readFormat, readOptions } from './format.ts';

const MOST_CELLS = 50_000;
const USUAL_GAP = 3;
const PLAIN: Entry = { key: 'l', left: 0, right: 0 };
const ALIGNS: Readonly<Record<string, Cell['align']>> = { c: 'center', n: 'center', r: 'right' };
const ARGUMENT = /\(.[^)]{0,80}\)/g;
const RULE = /^(?:\\?([_=])|\\R.+)$/;

/** A line of troff, and the index of the table's line that it comes from. */
export interface TableLine {
  text: string;
  at: number;
}

/** What troff is to run: the text of the cell `rows[row][index]`, or a request between rows. */
export type Content =
  ({ row: number; index: number; lines: TableLine[] } & Pick<Entry, 'font' | 'size' | 'macro'>) | TableLine;

/** One entry of a line of data. */
interface Item {
  lines: TableLine[];
  isBlock: boolean;
}

/** The text after the place at which a number lines up; undefined if it is no number. */
function afterUnits(text: string, { point, delimiters: [open, close] }: Options): string | undefined {
  const marked = text.indexOf('\\&');
  if (marked >= 0) return plainText(text.slice(marked));
  const [start, end] = open && close ? [text.indexOf(open), text.lastIndexOf(close)] : [0, 0];
  const plain = plainText(start < end ? `${text.slice(0, start)}x${text.slice(end + 1)}` : text);
  for (let at = plain.length - 1; at >= 0; at--) {
    if (plain[at] === point && /\d/.test(plain.charAt(at - 1) + plain.charAt(at + 1))) return plain.slice(at);
  }
  const digit = [...plain].findLastIndex((character) => /\d/.test(character));
  return digit < 0 ? undefined : [...plain].slice(digit + 1).join('');
}

/** In digits' widths. */
function widthOf(text: string): number {
  return text.length - (text.match(/[.,]/g)?.length ?? 0) / 2;
}

class TableReader {
  readonly contents: Content[] = [];
  private readonly lines: readonly string[];
  private readonly options: Options;
  private readonly columns: Column[];
  private readonly rows: Cell[][] = [];
  private readonly numbers: { cell: Cell; whole: number; after: number }[] = [];
  private readonly expanded = new Set<number>();
  /** The cell that covers each column of the last row. */
  private above: Cell[] = [];
  /** What is left of the format; its last row serves all the rest. */
  private formats: Entry[][] = [];
  /** The line that the next row has above it. */
  private rule: Rule = 0;
  private headRows = 0;
  private at: number;

  constructor(lines: readonly string[]) {
    this.lines = lines;
    // The options end at a semicolon that is not an argument, and may take several lines.
    const blanked = (line = ''): string => line.replace(ARGUMENT, (argument) => ' '.repeat(argument.length));
    const end = lines.findIndex((line) => /[;.]/.test(blanked(line)));
    const semicolon = blanked(lines[end]).indexOf(';');
    const options = semicolon < 0 ? [] : [...lines.slice(0, end), lines[end]?.slice(0, semicolon)];
    this.options = readOptions(options.join(' '));
    if (semicolon >= 0) this.lines = lines.with(end, lines[end]?.slice(semicolon + 1) ?? '');
    this.at = semicolon < 0 ? 0 : end;
    this.columns = [];
    this.readFormat();
  }

  private readFormat(): void {
    const { rows, end } = readFormat(this.lines, this.at, this.options.tab);
    const gaps: number[] = [];
    for (const entries of rows) {
      for (const [index, { gap, width, isExpanded }] of entries.entries()) {
        const column = this.columns[index] ?? { gap: USUAL_GAP };
        this.columns[index] = column;
        if (gap !== undefined) gaps[index] = column.gap = Math.max(gap, gaps[index] ?? 0);
        if (width) column.width = width;
        if (isExpanded) this.expanded.add(index);
      }
    }
    this.formats = rows.reverse();
    this.at = end;
  }

  read(): Table {
    const { lines, options, columns, expanded } = this;
    while (this.at < lines.length) {
      const text = lines[this.at] as string;
      const isRule = /^[_=]\s*$/.test(text);
      if (!isRule && !/^\.(?!\d)/.test(text)) {
        this.readRow();
        continue;
      }
      const at = this.at++;
      if (isRule) this.rule = text.startsWith('=') || this.rule ? 2 : 1;
      else if (text.startsWith('.T&')) this.readFormat();
      else if (/^\.TH\b/.test(text)) this.headRows = this.rows.length;
      else this.contents.push({ text, at });
    }
    for (const cell of this.above) cell.borders[2] ||= this.rule;
    for (const index of expanded) (columns[index] as Column).share = Math.floor(100 / expanded.size);
    this.alignNumbers();
    const { frame, isCentered } = options;
    const isExpanded = options.isExpanded || expanded.size > 0;
    return { columns, rows: this.rows, headRows: this.headRows, frame, isCentered, isExpanded };
  }

  /** The next line, with those that a backslash joins to it. */
  private takeLine(): string {
    let text = this.lines[this.at++] ?? '';
    while (/(?<!\\)\\$/.test(text.slice(-2)) && this.at < this.lines.length)
      text = text.slice(0, -1) + this.lines[this.at++];
    return text;
  }

  private readItems(): Item[] {
    const { lines, options } = this;
    const items: Item[] = [];
    for (let at = this.at, texts = this.takeLine().split(options.tab); ; ) {
      const opens = (options.trims ? texts.at(-1)?.trim() : texts.at(-1)) === 'T{';
      for (const text of opens ? texts.slice(0, -1) : texts) {
        items.push({ lines: [{ text: options.trims ? text.trim() : text, at }], isBlock: false });
      }
      if (!opens) return items;
      const block: Item = { lines: [], isBlock: true };
      const closes = (line: string): boolean =>
        line.trimEnd() === 'T}' || line.startsWith(`T}${options.tab}`);
      for (; this.at < lines.length && !closes(lines[this.at] as string); this.at++) {
        block.lines.push({ text: lines[this.at] as string, at: this.at });
      }
      if (this.at >= lines.length) throw badTable("a text block has no 'T}' line to end it");
      items.push(block);
      at = this.at;
      texts = this.takeLine().slice(2).split(options.tab).slice(1);
    }
  }

  /** The format of the next row of data. One that is all rules takes no data. */
  private takeFormat(): Entry[] {
    for (;;) {
      const isLast = this.formats.length === 1;
      const entries = (isLast ? this.formats[0] : this.formats.pop()) as Entry[];
      const isRule = entries.length === this.columns.length && entries.every(({ key }) => '_='.includes(key));
      if (isLast || !isRule) return entries;
      this.rule = entries[0]?.key === '=' ? 2 : 1;
    }
  }

  private readRow(): void {
    const { columns, rows, above } = this;
    if ((rows.length + 1) * columns.length > MOST_CELLS)
      throw badTable(`it is past the limit of ${MOST_CELLS} cells`);
    const entries = this.takeFormat();
    const items = this.readItems().reverse();
    const cells: Cell[] = [];
    const covering: Cell[] = [];
    rows.push(cells);
    for (let column = 0; column < columns.length; column++) {
      const entry = entries[column] ?? PLAIN;
      const [left, over] = [covering[column - 1], above[column]];
      const item = entry.key === 's' && left ? undefined : items.pop();
      const spansDown = entry.key === '^' || (!item?.isBlock && item?.lines[0]?.text === '\\^');
      if (left && left.column + left.columnSpan > column) covering.push(left);
      else if (entry.key === 's' && left && left.rowSpan === 1) {
        left.columnSpan++;
        left.borders[1] = entry.right || this.innerRule();
        covering.push(left);
      } else if (spansDown && over?.column === column && rows.length - 1 !== this.headRows) {
        over.rowSpan++;
        if (over.verticalAlign === 'baseline') over.verticalAlign = 'middle';
        covering.push(over);
      } else covering.push(this.addCell(column, entry, spansDown ? undefined : item));
    }
    this.above = covering;
    this.rule = 0;
  }

  private innerRule(): Rule {
    return this.options.boxesAll ? 1 : 0;
  }

  private addCell(column: number, entry: Entry, item: Item | undefined): Cell {
    const { key, font, size, macro } = entry;
    const cells = this.rows.at(-1) as Cell[];
    const inner = this.innerRule();
    const cell: Cell = {
      blocks: [],
      column,
      columnSpan: 1,
      rowSpan: 1,
      align: item?.isBlock ? 'left' : (ALIGNS[key] ?? 'left'),
      verticalAlign: entry.verticalAlign ?? 'baseline',
      borders: [this.rule || inner, entry.right || inner, 0, entry.left || inner],
    };
    cells.push(cell);
    const text = item?.isBlock ? undefined : item?.lines[0]?.text;
    const rule = RULE.exec('_='.includes(key) ? key : (text ?? ''));
    if (rule) cell.rule = rule[1] === '=' ? 2 : 1;
    if (rule || !item || text === '') return cell;
    if (item.isBlock) cell.isFilled = true;
    if (key === 'a') cell.isIndented = true;
    const after = key === 'n' && text ? afterUnits(text, this.options) : undefined;
    if (text && after !== undefined)
      this.numbers.push({ cell, whole: widthOf(plainText(text)), after: widthOf(after) });
    const place = { row: this.rows.length - 1, index: cells.length - 1 };
    this.contents.push({ ...place, lines: item.lines, font, size, macro: item.isBlock ? macro : undefined });
    return cell;
  }

  private alignNumbers(): void {
    const keyOf = ({ column, columnSpan }: Cell): string => `${column} ${columnSpan}`;
    const widest = new Map<string, { before: number; after: number }>();
    for (const { cell, whole, after } of this.numbers) {
      const most = widest.get(keyOf(cell)) ?? { before: 0, after: 0 };
      widest.set(keyOf(cell), {
        before: Math.max(most.before, whole - after),
        after: Math.max(most.after, after),
      });
    }
    for (const { cell, after } of this.numbers) {
      const most = widest.get(keyOf(cell)) ?? { before: 0, after };
      cell.digits = { before: most.before + after, after: most.after - after };
    }
  }
}

/** Reads the lines between `.TS` and `.TE`. Throws an `InputError` for a fault, or past a limit. */
export function readTable(lines: readonly string[]): { table: Table; contents: Content[] } {
  const reader = new TableReader(lines);
  return { table: reader.read(), contents: reader.contents };
}
