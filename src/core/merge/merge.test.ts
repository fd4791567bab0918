import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commonBlocks } from './common-blocks.ts';
import { diffLines } from './diff.ts';
import { mergeFile } from './merge.ts';

// A semicolon is a line end, and each character is a byte.
const bytesOf = (text) => Buffer.from(text.replaceAll(';', '\n'), 'latin1');
const textOf = (bytes) => Buffer.from(bytes).toString('latin1').replaceAll('\n', ';');
const merge = (by, base, mine, theirs) =>
  mergeFile(
    { base: base === undefined ? undefined : bytesOf(base), mine: bytesOf(mine), theirs: bytesOf(theirs) },
    by,
  );

/** The merged text, or if there is a conflict, what each choice would give. */
async function outcome(...versions) {
  const { conflictCount, bytes } = await merge(...versions);
  return conflictCount === 0
    ? textOf(bytes())
    : ['mine', 'theirs', 'both'].map((side) => textOf(bytes(() => side)));
}

test.each([
  ['neighbouring lines', 'a;b;c;', 'A;b;c;', 'a;B;c;', 'A;B;c;'],
  ['the same edit, and one beside it', 'a;b;c;', 'a;B;c;', 'a;B;C;', 'a;B;C;'],
  ['the same deletion among repeats', 'a;x;x;b;', 'a;x;b;', 'z;a;x;b;', 'z;a;x;b;'],
  ['an insertion beside an edit', 'a;b;', 'a;new;b;', 'a;B;', 'a;new;B;'],
  ['one line', 'a;b;c;', 'a;M;c;d;', 'a;T;c;', ['a;M;c;d;', 'a;T;c;d;', 'a;M;T;c;d;']],
  ['one place', 'a', 'a;m', 'a;t', ['a;m', 'a;t', 'a;m;t']],
  ['an edit of what was deleted', 'a;b;c;d;', 'a;B;c;d;', 'a;d;', ['a;B;c;d;', 'a;d;', 'a;B;c;d;']],
  ['converted line ends', 'a;b;', 'a;B;c;', 'A\r;b\r;', 'A\r;B\r;c\r;'],
  [
    'a mark, a stray byte and no last line end',
    'a\xe9;b',
    'a\xe9;b;c',
    '\xef\xbb\xbfz;a\xe9;b',
    '\xef\xbb\xbfz;a\xe9;b;c',
  ],
  ['no base', undefined, 'a;m;b;', 'a;b;', ['a;m;b;', 'a;b;', 'a;m;b;']],
])('lines: %s', async (_, base, mine, theirs, expected) => {
  expect(await outcome('line', base, mine, theirs)).toEqual(expected);
});

const [A, B, C] = ['%A Wu;%T Salt;%D 1', '%A Li;%T Eels;%D 2', '%A Bo;%T Tide;%D 3'];

test.each([
  ['both append', `${A};`, `${A};;${B};`, `${A};;${C};`, `${A};;${C};;${B};`],
  ['both append the same', `${A}`, `${A};;${B}`, `${A};;${B}`, `${A};;${B}`],
  ['both fill an empty file', '', `${A};`, `${B};`, `${B};;${A};`],
  [
    'two papers by one author',
    '',
    '%A Wu;%T X;%D 1;',
    '%A Wu;%T Y;%D 1;',
    '%A Wu;%T Y;%D 1;;%A Wu;%T X;%D 1;',
  ],
  ['two fields', `${A};`, '%A Wu;%T SALT;%D 1;', '%A Wu;%T Salt;%D 9;', '%A Wu;%T SALT;%D 9;'],
  ['two new fields', `${A};`, `${A};%K k;`, `${A};%P 5;`, `${A};%K k;%P 5;`],
  [
    'a wrapped record',
    `.[;${A};.];`,
    `.[;${A};%K k;.];`,
    '.[;%A Wu;%T Salt;%D 9;.];',
    '.[;%A Wu;%T Salt;%D 9;%K k;.];',
  ],
  ['two authors', '%A a;%A b;%T t;', '%A A;%A b;%T t;', '%A a;%A b;%A c;%T t;', '%A A;%A b;%A c;%T t;'],
  [
    'sorted there',
    `${A};;${B};;${C};`,
    `${A};%K k;;${B};;${C};`,
    `${C};;${B};;${A};`,
    `${C};;${B};;${A};%K k;`,
  ],
  ['sorted here', `${A};;${B};`, `${B};;${A};`, `${A};%K k;;${B};;${C};`, `${B};;${A};%K k;;${C};`],
  ['each deletes one', `${A};;${B};;${C};`, `${B};;${C};`, `${A};;${B};`, `${B};`],
  [
    'odd spacing',
    `;# x;; ;${A} ;;;${B};;`,
    `;# x;; ;${A} ;;;${B};%K k;;`,
    `;# y;; ;${A} ;;;${B};;`,
    `;# y;; ;${A} ;;;${B};%K k;;`,
  ],
  [
    'one field',
    '%T t;%D 1;',
    '%T t;%D 2;%K k;',
    '%T t;%D 3;',
    ['%T t;%D 2;%K k;', '%T t;%D 3;%K k;', '%T t;%D 2;%K k;;%T t;%D 3;%K k;'],
  ],
  [
    'one new field',
    '%T t;%A a;',
    '%D 2;%T t;%A a;',
    '%T t;%A a;%D 3;',
    ['%T t;%A a;%D 2;', '%T t;%A a;%D 3;', expect.any(String)],
  ],
  ['one new label', '', '%L k;%T x;', '%L k;%T y;', ['%L k;%T x;', '%L k;%T y;', '%L k;%T x;;%L k;%T y;']],
  [
    'an edit of what was deleted',
    `${A};;${B};`,
    `${A};%K k;;${B};`,
    `${B};`,
    [`${A};%K k;;${B};`, `${B};`, `${A};%K k;;${B};`],
  ],
  ['no base', undefined, `${A};;${B};`, `${A};`, [`${A};;${B};`, `${A};`, `${A};;${B};`]],
])('records: %s', async (_, base, mine, theirs, expected) => {
  expect(await outcome('record', base, mine, theirs)).toEqual(expected);
});

test('a conflict is shown as clean text, with its line', async () => {
  const { conflicts } = await merge('line', 'a\r;b\r;', 'a\r;\xe9\r;', 'a\r;t\r;');
  expect(conflicts(9)).toEqual([{ line: 2, mine: 'é\n', theirs: 't\n' }]);
});

const LINES = fc.array(fc.oneof(fc.constantFrom('.PP', ''), fc.nat(400).map(String)), {
  maxLength: 300,
  size: 'max',
});

test('a diff turns the old lines into the new, at any length', () => {
  fc.assert(
    fc.property(LINES, LINES, (old, now) => {
      const lines = [...old];
      for (const { from, to, lines: put } of diffLines(old, now).reverse())
        lines.splice(from, to - from, ...put);
      expect(lines).toEqual(now);
    }),
  );
});

test.each(['\n', '\r\n\r\n'])(
  'texts are their common blocks and what lies between, cut at %j',
  (boundary) => {
    const text = fc
      .array(fc.constantFrom('a', 'b', '\n', boundary), { maxLength: 40, size: 'max' })
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, text, (first, more) => {
        const texts = [first, more + first, first + more];
        const { blocks, between } = commonBlocks(texts.map(bytesOf), bytesOf(boundary), 3);
        const joined = between.map((parts) =>
          Buffer.concat(parts.flatMap((part, at) => [part, blocks[at] ?? bytesOf('')])),
        );
        expect(joined.map(String)).toEqual(texts);
      }),
    );
  },
);

test.each(['line', 'record'])('by %s, a large file is merged as a small one is', async (by) => {
  const base = Array.from({ length: 9000 }, (_, n) => `%A Wu;%T Salt ${n};`).join(';');
  const mine = (text) => text.replace('Salt 4000;', 'Salt 4000;%K k;');
  const theirs = (text) => `%T New;;${text.replace('%A Wu;%T Salt 8000;;', '')}`;
  expect(await outcome(by, base, mine(base), theirs(base))).toBe(mine(theirs(base)));
});

const PIECES = ['%A a;', '%A b;', '%T t;', '%T u;', '%L k;', 'more;', ';', ';', ' ;', '\xe9;'];
const EDITS = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ';', '%K ?;', '%A ?;', ';%T ?;;')), {
  maxLength: 4,
});

test.each(['line', 'record'])(
  'by %s, no new text is lost or doubled, and one side alone comes through exactly',
  async (by) => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...PIECES), { maxLength: 25 }),
        EDITS,
        EDITS,
        async (lines, ...edits) => {
          const [mine, theirs] = edits.map((side, who) => {
            const edited = [...lines];
            for (const [n, [at, count, put]] of side.entries())
              edited.splice(at % (edited.length + 1), count, put.replace('?', `<${who}${n}>`));
            return `%T first;${edited.join('')}%T last;`;
          });
          const base = `%T first;${lines.join('')}%T last;`;
          const { bytes } = await merge(by, base, mine, theirs);
          for (const [side, text] of Object.entries({ mine, theirs })) {
            const merged = textOf(bytes(() => side));
            for (const token of text.match(/<\d+>/g) ?? []) expect(merged.split(token)).toHaveLength(2);
          }
          expect(await outcome(by, base, base, theirs)).toBe(theirs);
        },
      ),
      { numRuns: 1000 },
    );
  },
);
