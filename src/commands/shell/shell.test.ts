import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeUtf8 } from '../../core/text/encoding.ts';
import { shellLine } from '../../core/text/quote.ts';
import { bytesInput } from '../memory-files.ts';
import { memoryFiles } from '../testing/run.ts';
import { complete } from './complete.ts';
import { runLine } from './execute.ts';
import { parseLine } from './syntax.ts';

const FILES = {
  'a.ref': 'one\n',
  'b.ref': 'two\n',
  'my notes': 'x\n',
  '.hidden': '',
  'ch/1': '',
  'ch/2': '',
};

async function sh(line) {
  const printed = { output: '', messages: '' };
  const status = await runLine(line, {
    files: memoryFiles(FILES),
    input: bytesInput(new Uint8Array()),
    env: {},
    print: (stream, bytes) => {
      printed[stream] += decodeUtf8(bytes);
    },
    prepare: async () => {},
  });
  return { ...printed, status };
}

test.each([
  [`echo 'a  b' "c\\"d" e\\ f '' g # note`, 'a  b c"d e f  g\n'],
  ['echo *.ref "*.ref" z* [!a].r?f */2', 'a.ref b.ref *.ref z* b.ref ch/2\n'],
  ['echo *', 'a.ref b.ref ch my notes\n'],
  ['cat a.ref b.ref | head -1 | wc -c', '4\n'],
  ['cat <a.ref >c; cat b.ref >>c; cat c', 'one\ntwo\n'],
  ['cat a.ref a.ref > a.ref; cat a.ref', 'one\none\n'],
  ['cat none > a.ref || cat a.ref', 'one\n'],
  ['cat none | cat > a.ref; cat a.ref', 'one\n'],
  ['cat none && echo yes', ''],
  ['cat none 2>&1 | wc -l', '1\n'],
  ['% cat a.ref | tbl | troff -ms', 'one\n'],
])('%s', async (line, output) => {
  expect((await sh(line)).output).toBe(output);
});

test.each([
  ['echo "a', 2, 'the quote " is not closed'],
  ['cat a.ref |', 2, 'a command is missing'],
  ['| cat', 2, "a command must come before '|'"],
  ['cat >', 2, "a file name must follow '>'"],
  ['cat a.ref | grep x', 127, 'grep: no such command'],
  ['cat < none', 1, 'cat:none: error: no such file'],
])('%s is refused', async (line, status, message) => {
  expect(await sh(line)).toEqual({ status, output: '', messages: expect.stringContaining(message) });
});

test('a quoted line is read back as its words', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1 }), (words) => {
      expect(parseLine(shellLine(words))[0].stages[0].words.map(({ text }) => text)).toEqual(words);
    }),
  );
});

test('any line ends with a status, and can be completed', async () => {
  const unit = fc.constantFrom(
    ...'|<>;&"\'\\*?[]-!/# 2',
    'cat ',
    'ls ',
    'echo ',
    'rm ',
    'cp ',
    'a.ref',
    'mkey ',
    'hunt ',
    'refer ',
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 20 }), async (line) => {
      expect([0, 1, 2, 127]).toContain((await sh(line)).status);
      expect((await complete(line, memoryFiles(FILES))).line).toBeTypeOf('string');
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['mk', 'mkey '],
  ['cat a.ref | loo', 'cat a.ref | look'],
  ['cat m', "cat 'my notes' "],
  ['cat "my n', "cat 'my notes' "],
  ['cat c', 'cat ch/'],
  ['refer --str', 'refer --strict '],
  ['cat z', 'cat z'],
])('%s completes to %s', async (typed, line) => {
  expect((await complete(typed, memoryFiles(FILES))).line).toBe(line);
});
