import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeUtf8 } from '../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from './draft.ts';
import { FileSnapshot } from './file-snapshot.ts';
import { HISTORY_DEPTH, undoOrRedo, withChange, withTyping } from './history.ts';
import { EMPTY_STATE, inOrder } from './state.ts';

function filesAfter(state, edit) {
  const draft = new Draft(new FileSnapshot(state.files, new Map()), state.settings);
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
          state = undoOrRedo(state, direction);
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
  expect([...undoOrRedo(type(added, 'paper'), 'undo').files.keys()]).toEqual(['paper']);
});

test('nor does it bring back the old name of one', () => {
  const renamed = change(type(EMPTY_STATE, 'old'), (draft) => draft.rename('old', 'new'));
  expect([...undoOrRedo(type(renamed, 'new'), 'undo').files.keys()]).toEqual(['new']);
});

test.each([
  ['replaced', put('paper.ms')],
  ['removed', (draft) => draft.remove('paper.ms')],
])('a version that was %s comes back beside a file that has since been typed in', (_, edit) => {
  const first = type(EMPTY_STATE, 'paper.ms');
  const typed = type(change(first, edit), 'paper.ms');
  const { files } = undoOrRedo(typed, 'undo');
  expect(files.get('paper.ms')).toBe(typed.files.get('paper.ms'));
  expect(files.get('paper-2.ms').segments).toBe(first.files.get('paper.ms').segments);
});

test('no undo or redo loses typing, or gives two files one id', () => {
  const name = fc.constantFrom('a', 'b', 'a-2');
  const action = fc.constantFrom('put', 'remove', 'rename', 'type', 'undo', 'redo');
  fc.assert(
    fc.property(fc.array(fc.tuple(action, name, name), { size: 'medium' }), name, (actions, last) => {
      let state = EMPTY_STATE;
      for (const [what, one, other] of actions) {
        const { files } = state;
        if (what === 'undo' || what === 'redo') state = undoOrRedo(state, what);
        else if (what === 'type') state = type(state, one);
        else if (what === 'put' || !files.has(one)) state = change(state, put(one));
        else if (what === 'remove' || files.has(other)) state = change(state, (draft) => draft.remove(one));
        else state = change(state, (draft) => draft.rename(one, other));
      }
      state = type(state, last);
      const typed = state.files.get(last);
      for (const direction of ['undo', 'redo']) {
        while (state[direction].length > 0) {
          state = undoOrRedo(state, direction);
          expect(state.files.get(last)).toBe(typed);
          expect([...state.files.values()].filter(({ id }) => id === typed.id)).toHaveLength(1);
        }
      }
    }),
    { numRuns: 200 },
  );
});
