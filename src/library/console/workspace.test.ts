import { expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { snapshotOf } from '../documents/testing/library.ts';
import { applyWrites, Workspace } from './workspace.ts';

const OURS = snapshotOf({ refs: '%T Old\n' });
const theirs = () => snapshotOf({ refs: '%T Theirs\n' }, OURS);

test.each(['write', 'remove'])('%s is refused if the file has been changed meanwhile', (operation) => {
  const files = new Workspace({ snapshot: OURS });
  files[operation]('refs', encodeUtf8('%T Mine\n'));
  expect(() => applyWrites(theirs(), files.takeWrites())).toThrow('changed elsewhere');
});

test('so is a write of what was read before a prompt, at which the file was changed', () => {
  const library = { snapshot: OURS };
  const files = new Workspace(library);
  const read = files.read('refs');
  library.snapshot = theirs();
  files.write('refs', read);
  expect(() => applyWrites(library.snapshot, files.takeWrites())).toThrow('changed elsewhere');
});

test('an append follows what has been stored meanwhile, and a file may be written twice', () => {
  const [files, draft] = [new Workspace({ snapshot: OURS }), theirs()];
  files.append('refs', encodeUtf8('%D 1999\n'));
  for (const text of ['one', 'two']) files.write('notes', encodeUtf8(text));
  applyWrites(draft, files.takeWrites());
  expect(['refs', 'notes'].map((name) => draft.text(name))).toEqual(['%T Theirs\n%D 1999\n', 'two']);
});
