import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from '../draft.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { applyTyping, editorText, retype } from './typing.ts';

function draftWith(text) {
  const draft = new Draft(new FileSnapshot(new Map(), new Map()), new Map());
  draft.put('a.ms', encodeUtf8(text), { kind: 'document', ...PLAIN_UTF8 });
  return draft;
}

function typing(draft, ...edits) {
  const { id, revision } = draft.file('a.ms');
  const chain = edits.map((changes, at) => ({
    base: at ? `r${at}` : revision,
    revision: `r${at + 1}`,
    changes,
  }));
  return { id, name: 'a.ms', edits: chain };
}

const put = (from, insert, to = from) => ({ from, to, insert });
const stored = (draft, name = 'a.ms') => decodeUtf8(draft.bytes(name));

test.each([
  ['a\r\nb\r\n', [put(2, 'x\n')], 'a\r\nx\r\nb\r\n'],
  ['a\rb\r', [put(1, '', 2)], 'ab\r'],
  ['a\r\nb\nc\r\n', [put(0, 'A', 1), put(4, 'C', 5)], 'A\r\nb\nC\r\n'],
  ['\ufeffa', [put(0, 'x')], '\ufeffxa'],
  ['é😀中e\u0301\0.', [put(7, '!', 8)], 'é😀中e\u0301\0!'],
])('an edit of %j leaves the other bytes alone', (text, changes, expected) => {
  const draft = draftWith(text);
  applyTyping(draft, typing(draft, changes));
  expect(stored(draft)).toBe(expected);
});

test('an edit leaves stray bytes in UTF-8 alone', () => {
  const draft = draftWith('');
  const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
  draft.put('a.ms', bytesOf('caf\xe9 \x93x\x94 \xc3\xa9 end\n'), draft.file('a.ms'));
  applyTyping(draft, typing(draft, [put(11, 'the ')]));
  expect(draft.bytes('a.ms')).toEqual(bytesOf('caf\xe9 \x93x\x94 \xc3\xa9 the end\n'));
});

test('the byte-order mark stays when line ends have to be made alike', () => {
  const draft = draftWith('\ufeffa\rb\n');
  applyTyping(draft, typing(draft, [put(2, '', 3)]));
  expect(stored(draft)).toBe('\ufeffa\r\r');
});

test('whatever its line ends, a file reads back as the editor has it', () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\n', ...units) });
  fc.assert(
    fc.property(text('\r', '\r\n'), text(), fc.nat(), fc.nat(3), (old, insert, at, count) => {
      const draft = draftWith(old);
      const letters = [...editorText(draft.bytes('a.ms'))];
      const start = at % (letters.length + 1);
      const [from, to] = [start, start + count].map((end) => letters.slice(0, end).join('').length);
      applyTyping(draft, typing(draft, [{ from, to, insert }]));
      expect(editorText(draft.bytes('a.ms'))).toBe(letters.toSpliced(start, count, insert).join(''));
    }),
    { numRuns: 300 },
  );
});

test('edits that are sent again are applied once, also after a rename', () => {
  const draft = draftWith('.');
  const both = typing(draft, [put(0, 'a')], [put(1, 'b')]);
  applyTyping(draft, { ...both, edits: both.edits.slice(0, 1) });
  draft.rename('a.ms', 'b.ms');
  expect([applyTyping(draft, both), applyTyping(draft, both)]).toEqual([true, true]);
  expect(stored(draft, 'b.ms')).toBe('ab.');
});

test('a file that was changed or removed elsewhere is left so', () => {
  const draft = draftWith('mine');
  const late = typing(draft, [put(0, 'x')]);
  draft.put('a.ms', encodeUtf8('theirs'), draft.file('a.ms'));
  expect([applyTyping(draft, late), stored(draft)]).toEqual([false, 'theirs']);
  draft.remove('a.ms');
  expect([applyTyping(draft, late), draft.files.size]).toEqual([false, 0]);
});

test('a new document never takes the place of another', () => {
  const draft = draftWith('old');
  applyTyping(draft, { id: 'new', name: 'a.ms', edits: [{ revision: 'r', changes: [put(0, 'new')] }] });
  expect([stored(draft), stored(draft, 'a-2.ms')]).toEqual(['old', 'new']);
});

test.each([
  ['\ufeff.de a\r\n..\r\n', '.de b\n.sp\n..\n', '\ufeff.de b\r\n.sp\r\n..\r\n'],
  ['a\r\nb\nc\r', 'a\nbb\nc\n', 'a\r\nbb\nc\r'],
  ['\ufeffa\n', '', '\ufeff'],
  ['😀\r\n', '😁\n', '😁\r\n'],
])('%j, retyped as %j, is stored as %j', (old, text, expected) => {
  const draft = draftWith(old);
  retype(draft, 'a.ms', text);
  expect(stored(draft)).toBe(expected);
});

test.each(['e9', 'eda080', 'e08080', 'f0808080', 'f4908080', 'f8808080'])(
  'an edit after the bytes %s, which are not UTF-8, leaves them and the line ends alone',
  (hex) => {
    const withText = (text) => Uint8Array.from([...Buffer.from(hex, 'hex'), ...encodeUtf8(text)]);
    const draft = draftWith('');
    draft.put('a.ms', withText('a\r\nb\ncdef\n'), draft.file('a.ms'));
    retype(draft, 'a.ms', editorText(draft.bytes('a.ms')).replace('c', 'Xc'));
    expect(draft.bytes('a.ms')).toEqual(withText('a\r\nb\nXcdef\n'));
  },
);
