import { type Block, type Cell, DEFAULT_MEASURE, type Measure, type Table, textOfRuns } from './tree.ts';

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
/** Holds every mark, wide character and surrogate, and is much quicker to search for. */
const MAY_BE_UNEVEN = /[^\t -\u02ff\u0370-\u0482\u2000-\u20cf\u2100-\u2bff]/;
const TAB_COLUMNS = 8;
const COLUMN_GAP = 3;
const LEAST_COLUMNS = 10;

function columns(text: string): number {
  if (!MAY_BE_UNEVEN.test(text)) return text.length;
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
  const isEven = !MAY_BE_UNEVEN.test(text);
  /** Where the line that is being filled starts. */
  let start = 0;
  let room = firstWidth + 1;
  for (let at = 0, end = 0; at <= text.length; at = end + 1) {
    end = text.indexOf(' ', at);
    if (end < 0) end = text.length;
    const size = (isEven ? end - at : columns(text.slice(at, end))) + 1;
    if (at > start && size > room) {
      lines.push(text.slice(start, at - 1));
      start = at;
      room = width + 1;
    }
    if (end === start) start++;
    room -= size;
  }
  lines.push(text.slice(start));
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
  const offset = spaces(pageOffset);
  let placed = '\n'.repeat(Math.ceil(block.spaceBefore));
  let start = lead;
  for (const line of lines) {
    const gap = block.align ? spaces(Math.floor((lineLength - start.length - columns(line)) * share)) : '';
    const shown = line.trimEnd();
    placed += (shown === '' ? (offset + start).trimEnd() : offset + start + gap + shown) + lineEnd;
    start = margin;
  }
  return placed.replaceAll('\u00a0', ' ');
}

/** Blocks as a terminal shows them: filled, indented, ragged on the right, and without fonts. */
export function toText(blocks: readonly Block[], measure: Measure = DEFAULT_MEASURE): string {
  return blocks.reduce((text, block) => text + blockText(block, measure), '');
}
