import { expect, test } from 'vitest';
import { parsePrompts } from './prompts.ts';

test('a prompt file gives a prompt and a field a line', () => {
  const text = '# ours\nComposer:\t%A\ta remark\n\nYear of 100% fame   %D\nShelf\t\tz\nTopic\t%K music\n';
  expect(parsePrompts(text, 'p')).toEqual([
    { label: 'Composer', name: 'A' },
    { label: 'Year of 100% fame', name: 'D' },
    { label: 'Shelf', name: 'z' },
    { label: 'Topic', name: 'K', lead: 'music' },
  ]);
});

test.each([
  ['Name\t%A\nTitle\n', 2],
  ['Name\t%\n', 1],
  ['\n', undefined],
])('%j is refused at line %s', (text, line) => {
  const diagnostic = expect.objectContaining({ file: 'p', code: 'bad-prompt', ...(line && { line }) });
  expect(() => parsePrompts(text, 'p')).toThrow(expect.objectContaining({ diagnostic }));
});
