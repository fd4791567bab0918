import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildIndex } from '../../core/index/build.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from '../draft.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { allSegments, hitsIn } from '../record-refs.ts';
import { cut } from '../segments.ts';
import { alreadyHere } from './already-here.ts';
import { listFindings, tallyFindings } from './checking.ts';
import { deleteRecords } from './delete.ts';
import { completions, duplicatesOf } from './lookups.ts';
import { pairName } from './pair-names.ts';
import { findPairs } from './pairs.ts';
import { appendRecords, rewriteRecords } from './rewrite.ts';

const pause = async () => {};

/** A draft with one database, `db`, in segments of about `size` bytes. */
function draftOf(text, size = 40) {
  const draft = new Draft(new FileSnapshot(new Map(), new Map()), new Map());
  const pieces = cut(encodeUtf8(text), { name: 'db', isDatabase: true, size });
  draft.putPieces('db', pieces, { kind: 'database', ...PLAIN_UTF8 });
  return draft;
}

const hitsOf = (draft) => allSegments(draft).flatMap((stretch) => [...hitsIn(stretch)]);
const savedText = (draft) => decodeUtf8(draft.bytes('db'));
const work = (author, title, more = '') => `%A ${author}\n%T ${title}\n%D 2001\n${more}`;

test('records are changed and removed in any segments, in any order', () => {
  const fates = fc.array(fc.constantFrom('keep', 'edit', 'drop'), { minLength: 1, maxLength: 30 });
  return fc.assert(
    fc.asyncProperty(fates, fc.constantFrom('\n', '\r\n', '\r'), async (all, lineEnd) => {
      const fileOf = (records) => `\ufeff${records.join('\n').replaceAll('\n', lineEnd)}`;
      const records = all.map((fate, at) => `%T ${fate} \n%N ${at}\n`);
      const rewrite = (text) => (text.includes('drop') ? undefined : text.replace('edit', 'edited'));
      const draft = draftOf(fileOf(records));
      const chosen = hitsOf(draft).filter((_, at) => all[at] !== 'keep');
      await rewriteRecords(draft, chosen.reverse(), rewrite);
      expect(savedText(draft)).toBe(fileOf(records.flatMap((text) => rewrite(text) ?? [])));
    }),
  );
});

test("a .bib file's settings and tree of groups outlive the record that kept them", async () => {
  const ofFile =
    'BibTeX @preamble: x\nBibTeX @comment: jabref-meta: grouping:\nBibTeX @comment, continued: 0 All:;\n';
  const draft = draftOf(`%T One\n\n%T Two\n%Y Groups: G\n%K k\n\n%T Three\n%Y BibTeX foo: bar\n${ofFile}`);
  const after = [];
  for (const at of [2, 1, 0]) {
    await deleteRecords(draft, [hitsOf(draft)[at]]);
    after.push(savedText(draft));
  }
  expect(after).toEqual([`%T One\n\n%T Two\n%Y Groups: G\n${ofFile}%K k\n`, `%T One\n%Y ${ofFile}`, '']);
});

test('an edit replaces only its own segment', async () => {
  const draft = draftOf(Array.from({ length: 50 }, (_, at) => work('Bo', `Title ${at}`)).join('\n'));
  const before = new Set(draft.file('db').segments);
  await rewriteRecords(draft, [hitsOf(draft)[20]], (text) => `${text}%K new\n`);
  expect(draft.file('db').segments.filter((segment) => !before.has(segment))).toHaveLength(1);
});

test('adding records and removing them gives the file back', async () => {
  const draft = draftOf('%T Old\r\n');
  const place = await appendRecords(draft, 'db', ['%T One\n', '%T Two']);
  expect(savedText(draft)).toBe('%T Old\r\n\r\n%T One\r\n\r\n%T Two\r\n');
  expect(place.start).toBe(hitsOf(draft)[1].start);
  await rewriteRecords(draft, hitsOf(draft).slice(1), () => undefined);
  expect(savedText(draft)).toBe('%T Old\r\n');
});

test('findings are counted and listed from any place, with their lines', async () => {
  const draft = draftOf(
    Array.from({ length: 9 }, (_, at) => work(at % 3 ? 'Marsh, Bo' : 'Bo', 'X')).join('\n'),
  );
  expect(await tallyFindings(draft, pause)).toEqual([{ code: 'surname-first', count: 6, safe: 6 }]);
  expect(await tallyFindings(draft, pause, new Set(['db']))).toMatchObject([{ count: 6, safe: 0 }]);
  expect(listFindings(draft, 'surname-first', 1, 3).map(({ line }) => line)).toEqual([9, 17, 21]);
});

test('each copy is paired with the first, unless the two were declared different', async () => {
  const chapters = Array.from({ length: 60 }, (_, at) =>
    work('Bo', `Part ${at}`, '%B Sea\n%U 10.1234/sea\n'),
  );
  const copies = ['a', 'b', 'c'].map((label) => work('Ada Marsh', 'Tides', `%L ${label}\n`));
  const draft = draftOf([...copies, ...chapters, chapters[0]].join('\n'));
  const starts = hitsOf(draft).map(({ start }) => start);
  const pairs = async (...names) =>
    (await findPairs(allSegments(draft), new Set(names), pause)).map(({ first, second }) =>
      [first, second].map(({ start }) => starts.indexOf(start)).join(),
    );
  expect(await pairs()).toEqual(['0,1', '0,2', '3,63']);
  expect(await pairs(pairName(copies[2], copies[0].replace('Ada Marsh', 'Marsh, Ada')))).toEqual([
    '0,1',
    '3,63',
  ]);
});

test('a pair has the name under which version 1 stored it', () => {
  const first =
    '%L a\n%A Ada M\\(:oller\n%T The Tides. [Review]\n%J Sea\n%V 03\n%N 2\n%P e8-9\n%D May 2001\n%U 10.1234/AB\n';
  expect(pairName(first, '%Q Tide Office\n%T Tides\n%B Sea\n%Y Chapter: 2\n')).toBe('8ea6a469fdf1e2e6');
});

test('new records are compared with the library, and not with each other', async () => {
  const [tides, eels, salt] = ['Tides of the outer sea', 'Eels of the inner harbour', 'Salt'].map((title) =>
    work('Bo Marsh', title),
  );
  const bytes = encodeUtf8([salt, salt, eels, eels, tides.replace('%D 2001\n', '')].join('\n'));
  const found = await alreadyHere(
    draftOf([tides, eels].join('\n')),
    [{ file: 'new', offset: 0, bytes }],
    pause,
  );
  expect(found).toMatchObject({ certain: 2, doubtful: 1, notes: [{ line: 5 }, { line: 5 }, { line: 1 }] });
});

test('completion and the duplicate warning give the same with an index as without', async () => {
  const records = [work('Ada Möller', 'Salt & Tides'), work('Bo Mold', 'Molluscs'), work('Bo Mold', 'Waves')];
  const sources = draftOf(records.join('\n')).sources('database');
  for (const collection of [
    new Collection(sources),
    new Collection(sources, await buildIndex(sources, {}, { pause })),
  ]) {
    expect(completions(collection, 'E', 'mol')).toEqual(['Bo Mold', 'Ada Möller']);
    expect(completions(collection, 'J', 'mol')).toEqual([]);
    expect(duplicatesOf(collection, work('Moller, A.', 'Salt and tides'))).toMatchObject([
      { text: records[0] },
    ]);
  }
});
