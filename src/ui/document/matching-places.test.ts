import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { blockAt, sourceOf } from './matching-places.ts';

const SOURCE = Text.of([
  '.PP',
  'The tide is \\fIlow\\fP at noon',
  '.[',
  'tide tables',
  '.]',
  '.FS',
  'Seen from the pier.',
  '.FE',
  'and the tide is high at night.',
  '.SH',
  'Salt',
]);
const PARAGRAPH = 'The tide is low at noon (Fenwick, 2001) and the tide is high at night.';
const BLOCKS = [
  { line: 2, text: () => PARAGRAPH },
  { line: 11, text: () => 'Salt' },
  { line: 7, text: () => 'Seen from the pier.' },
];

test.each([
  [1, 2],
  [2, 2],
  [4, 2],
  [7, 7],
  [9, 2],
  [10, 11],
  [11, 11],
  [99, 11],
])('line %i is printed in the block of line %i', (line, start) => {
  expect(blockAt(BLOCKS, SOURCE, line).block.line).toBe(start);
});

test.each([
  ['tide is low', 2, 4],
  ['ow at', 2, 16],
  ['tide is high', 9, 8],
  ['2001', 2, 29],
  ['night', 9, 24],
])('a click at “%s” leads to line %i, column %i', (words, line, column) => {
  expect(sourceOf(SOURCE, 2, PARAGRAPH, PARAGRAPH.indexOf(words))).toEqual({ line, column });
});

test('a click past the end leads past the stop', () => {
  expect(sourceOf(SOURCE, 2, PARAGRAPH, PARAGRAPH.length)).toEqual({ line: 9, column: 30 });
});

test('a click on words that the source lacks leads to the start of the block', () => {
  expect(sourceOf(SOURCE, 9, 'Fenwick, A. (2001). Tables.', 20)).toEqual({ line: 9, column: 0 });
});
