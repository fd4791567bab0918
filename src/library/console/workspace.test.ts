import { expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { snapshotOf } from '../documents/testing/library.ts';
import { Workspace } from './workspace.ts';

/** A library in which another tab stores `theirs` just before each change. */
function libraryWith(theirs) {
  const library = {
    snapshot: snapshotOf({ refs: '%T Old\n' }),
    newDraft: () => snapshotOf({}, library.snapshot),
    async change(_label, edit) {
      library.snapshot = snapshotOf(theirs, library.snapshot);
      const draft = library.newDraft();
      edit(draft);
      library.snapshot = draft;
    },
  };
  return library;
}

test.each(['write', 'remove'])('%s is refused if another tab has changed the file', async (operation) => {
  const library = libraryWith({ refs: '%T Theirs\n' });
  const files = new Workspace(library);
  files[operation]('refs', encodeUtf8('%T Mine\n'));
  await expect(files.commit('Run')).rejects.toThrow('changed elsewhere');
  expect(library.snapshot.text('refs')).toBe('%T Theirs\n');
});

test('an append follows what another tab has stored, and a file may be written twice', async () => {
  const library = libraryWith({ refs: '%T Theirs\n' });
  const files = new Workspace(library);
  files.append('refs', encodeUtf8('%D 1999\n'));
  for (const text of ['one', 'two']) files.write('notes', encodeUtf8(text));
  await files.commit('Run');
  expect(['refs', 'notes'].map((name) => library.snapshot.text(name))).toEqual([
    '%T Theirs\n%D 1999\n',
    'two',
  ]);
});
