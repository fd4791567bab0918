import { EditorState, Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { asText, CITED, punctuationAfterCitation } from './punctuation.ts';

// In these tables / is a line end, {} is a citation, and | is the cursor.
const long = (short) => short.replaceAll('{}', '.[/q/.]').replaceAll('/', '\n');

function typed(written, keys, userEvent = CITED) {
  const anchor = long(written).indexOf('|');
  const doc = long(written).replace('|', '');
  let { state } = EditorState.create({ doc, extensions: punctuationAfterCitation }).update({
    selection: { anchor },
    userEvent,
  });
  for (const key of keys)
    ({ state } = state.update(state.replaceSelection(long(key)), { userEvent: 'input.type' }));
  return `${state.sliceDoc(0, state.selection.main.head)}|${state.sliceDoc(state.selection.main.head)}`;
}

test.each([
  ['Tides/{}/|', '. They vary.', 'Tides./{}/They vary.|'],
  ['Tides/{}/|', ['. They vary.'], 'Tides./{}/They vary.|'],
  ['Tides/{}/{}/|', ', and', 'Tides,/{}/{}/and|'],
  ['(Tides/{}/|', ').  So', '(Tides)./{}/So|'],
  ['Tides/{}/|', './.PP', 'Tides./{}/.PP|'],
  ['Tides./{}/|', '.PP', 'Tides./{}/.PP|'],
  ['Tides./{}/|', '/So', 'Tides./{}//So|'],
  ['Tides/{}/|', ' vary', 'Tides/{}/vary|'],
  ['Tides/{}/|', "'so'", "Tides/{}/\\&'so'|"],
  ['Tides/{}/|.PP', '. So', 'Tides./{}/So|/.PP'],
  ['Tides/{}|', '. So', 'Tides./{}/So|'],
  ['.I Tides/{}/|', '; so', '.I Tides;/{}/so|'],
  ['.PP/{}/|', '.PP', '.PP/{}/.PP|'],
  ['Tides/.[/q|/.]', '. x', 'Tides/.[/q. x|/.]'],
])('after a citation is inserted in %s, typing %j', (written, keys, expected) => {
  expect(typed(written, keys)).toBe(long(expected));
});

test('a stop that is typed later stays where it is put', () => {
  expect(typed('Tides/{}/|', '.I x', 'select')).toBe(long('Tides/{}/.I x|'));
});

test.each([
  ['Tides/{}/|. They vary.', 'Tides./{}/They vary.'],
  ['Tides./{}/|. They vary.', 'Tides./{}/They vary.'],
  ['Tides/{}/|./So', 'Tides./{}/So'],
  ["Tides/{}/|. 'Neap' ones", "Tides./{}/\\&'Neap' ones"],
  ['Tides/{}/|...and so', 'Tides/{}/\\&...and so'],
  ["|'Neap' tides", "\\&'Neap' tides"],
  ['|Tides', 'Tides'],
])('%s is kept as text', (written, expected) => {
  const doc = Text.of(long(written).replace('|', '').split('\n'));
  const changes = asText(doc, doc.lineAt(long(written).indexOf('|')).number);
  expect(EditorState.create({ doc }).update({ changes }).newDoc.toString()).toBe(long(expected));
});
