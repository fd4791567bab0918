import { type Block, DEFAULT_MEASURE, type Measure, textOfRuns } from './tree.ts';

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
const TAB_COLUMNS = 8;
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

function blockText(block: Block, { lineLength, pageOffset }: Measure): string {
  const margin = spaces(block.indent);
  let lead = spaces(block.indent + block.firstIndent);
  if (block.tag) lead = `${lead}${textOfRuns(block.tag)} `.padEnd(margin.length);
  const text = textOfRuns(block.runs);
  const lines = block.keepsLines
    ? text.split('\n').map(withoutTabs)
    : fill(text, lineLength - lead.length, Math.max(LEAST_COLUMNS, lineLength - margin.length));
  const share = block.align === 'right' ? 1 : 0.5;
  const lineEnd = '\n'.repeat(block.lineSpacing ?? 1);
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
