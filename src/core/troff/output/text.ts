import { type Block, type Cell, DEFAULT_MEASURE, type Measure, type Table, textOfRuns } from './tree.ts';

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
const TAB_COLUMNS = 8;
const COLUMN_GAP = 3;
const LEAST_COLUMNS = 10;

function columns(text: string): number {
  if (!/[^ -\u02ff]/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '__')].length;
}

function spaces(count: number): string {
  return ' '.repeat(Math.max(0, Math.round(count)));
}

function withoutTabs(line: string): string {
  const [first = '', ...cells] = line.split('\t');
  let text = first;
  for (const cell of cells) text += spaces(TAB_COLUMNS - (text.length % TAB_COLUMNS)) + cell;
  return text;
}

/** Fills lines with whole words. A word longer than the line stays whole, so that an address can be copied. */
function fill(text: string, firstWidth: number, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  let room = firstWidth + 1;
  for (const word of text.split(' ')) {
    const size = columns(word) + 1;
    if (line !== '' && size > room) {
      lines.push(line);
      line = '';
      room = width + 1;
    }
    line += line === '' ? word : ` ${word}`;
    room -= size;
  }
  lines.push(line);
  return lines;
}

function cellLines({ blocks, isFilled, digits }: Cell, width: number): string[] {
  const text = toText(blocks, { lineLength: width, pageOffset: 0 });
  // A point is half a digit wide on a page, and a whole column here.
  const blank = spaces(Math.ceil(digits?.after ?? 0));
  return isFilled ? text.replace(/^\n+|\n$/g, '').split('\n') : [text.trim() + blank];
}

/** Columns of text, without the rules. */
function tableLines(table: Table, lineLength: number): string[] {
  const share = Math.max(LEAST_COLUMNS, lineLength / (table.columns.length + 1));
  const rows = table.rows.map((cells) =>
    cells.map((cell) => ({ ...cell, lines: cellLines(cell, share * cell.columnSpan) })),
  );
  const widths = table.columns.map(() => 0);
  const startOf = (column: number): number =>
    widths.slice(0, column).reduce((sum, width) => sum + width + COLUMN_GAP, 0);
  const roomOf = ({ column, columnSpan }: Cell): number =>
    startOf(column + columnSpan) - startOf(column) - COLUMN_GAP;
  for (const cell of rows.flat().sort((a, b) => a.columnSpan - b.columnSpan)) {
    const last = cell.column + cell.columnSpan - 1;
    const lack = cell.lines.reduce((most, line) => Math.max(most, columns(line)), 0) - roomOf(cell);
    if (lack > 0) widths[last] = (widths[last] ?? 0) + lack;
  }
  return rows.flatMap((cells) => {
    const lines: string[] = [];
    for (const cell of cells) {
      const side = cell.digits || cell.align === 'right' ? 1 : cell.align === 'center' ? 0.5 : 0;
      for (const [number, line] of cell.lines.entries()) {
        const start = startOf(cell.column) + Math.floor((roomOf(cell) - columns(line)) * side);
        const before = lines[number] ?? '';
        lines[number] = before + spaces(start - columns(before)) + line;
      }
    }
    return lines;
  });
}

function blockText(block: Block, { lineLength, pageOffset }: Measure): string {
  const margin = spaces(block.indent);
  let lead = spaces(block.indent + block.firstIndent);
  let text = textOfRuns(block.runs);
  if (block.tag && block.kind === 'equation') text += `  ${textOfRuns(block.tag)}`;
  else if (block.tag) lead = `${lead}${textOfRuns(block.tag)} `.padEnd(margin.length);
  const lines = block.table
    ? tableLines(block.table, lineLength)
    : block.keepsLines
      ? text.split('\n').map(withoutTabs)
      : fill(text, lineLength - lead.length, Math.max(LEAST_COLUMNS, lineLength - margin.length));
  const share = block.align === 'right' ? 1 : 0.5;
  const lineEnd = '\n'.repeat(Math.floor(block.lineSpacing ?? 1));
  const placed = lines.map((line, number) => {
    const start = number === 0 ? lead : margin;
    const gap = block.align ? spaces(Math.floor((lineLength - start.length - columns(line)) * share)) : '';
    return (spaces(pageOffset) + start + gap + line).replaceAll('\u00a0', ' ').trimEnd() + lineEnd;
  });
  return '\n'.repeat(Math.ceil(block.spaceBefore)) + placed.join('');
}

/** Blocks as a terminal shows them: filled, indented, ragged on the right, and without fonts. */
export function toText(blocks: readonly Block[], measure: Measure = DEFAULT_MEASURE): string {
  return blocks.map((block) => blockText(block, measure)).join('');
}
