import { expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { shelfOf } from '../documents/testing/library.ts';
import { Workspace } from './workspace.ts';

/** A library in which another tab stores `theirs` just before each change. */
function libraryWith(theirs) {
  const library = {
    shelf: shelfOf({ refs: '%T Old\n' }),
    sketch: () => shelfOf({}, library.shelf),
    async change(_label, edit) {
      library.shelf = shelfOf(theirs, library.shelf);
      const draft = library.sketch();
      edit(draft);
      library.shelf = draft;
    },
  };
  return library;
}

test.each(['write', 'remove'])('%s is refused if another tab has changed the file', async (operation) => {
  const library = libraryWith({ refs: '%T Theirs\n' });
  const files = new Workspace(library);
  files[operation]('refs', encodeUtf8('%T Mine\n'));
  await expect(files.commit('Run')).rejects.toThrow('changed elsewhere');
  expect(library.shelf.text('refs')).toBe('%T Theirs\n');
});

test('an append follows what another tab has stored, and a file may be written twice', async () => {
  const library = libraryWith({ refs: '%T Theirs\n' });
  const files = new Workspace(library);
  files.append('refs', encodeUtf8('%D 1999\n'));
  for (const text of ['one', 'two']) files.write('notes', encodeUtf8(text));
  await files.commit('Run');
  expect(['refs', 'notes'].map((name) => library.shelf.text(name))).toEqual(['%T Theirs\n%D 1999\n', 'two']);
});
