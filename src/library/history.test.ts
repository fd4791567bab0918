import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeUtf8 } from '../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from './draft.ts';
import { HISTORY_DEPTH, travel, withChange, withTyping } from './history.ts';
import { Shelf } from './shelf.ts';
import { EMPTY_STATE, inOrder } from './state.ts';

function filesAfter(state, edit) {
  const draft = new Draft(new Shelf(state.files, new Map()), state.settings);
  edit(draft);
  return inOrder(draft.files.values());
}
const put = (name) => (draft) => draft.put(name, encodeUtf8('x\n'), { kind: 'document', ...PLAIN_UTF8 });
const change = (state, edit) => withChange(state, filesAfter(state, edit), 'change');
const type = (state, name) => withTyping(state, filesAfter(state, put(name)));

test('undo walks back through every state, in file order, and redo walks forward again', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.boolean()), { maxLength: 12 });
  fc.assert(
    fc.property(edits, (steps) => {
      const states = [EMPTY_STATE];
      for (const [name, removes] of steps) {
        const last = states.at(-1);
        states.push(
          change(last, removes && last.files.has(name) ? (draft) => draft.remove(name) : put(name)),
        );
      }
      let state = states.at(-1);
      for (const [direction, expected] of [
        ['undo', states.toReversed()],
        ['redo', states],
      ]) {
        for (const { files } of expected.slice(1)) {
          state = travel(state, direction);
          expect([...state.files]).toEqual([...files]);
        }
      }
    }),
  );
});

test('the history keeps only its depth', () => {
  let state = EMPTY_STATE;
  for (let n = 0; n < HISTORY_DEPTH + 5; n++) state = change(state, put('a'));
  expect(state.undo).toHaveLength(HISTORY_DEPTH);
});

test('undo never removes a file that has since been typed in', () => {
  const added = change(EMPTY_STATE, (draft) => ['paper', 'refs'].map((name) => put(name)(draft)));
  expect([...travel(type(added, 'paper'), 'undo').files.keys()]).toEqual(['paper']);
});

test('nor does it bring back the old name of one', () => {
  const renamed = change(type(EMPTY_STATE, 'old'), (draft) => draft.rename('old', 'new'));
  expect([...travel(type(renamed, 'new'), 'undo').files.keys()]).toEqual(['new']);
});
