import { afterEach, expect, test, vi } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { Indexer } from '../indexer.ts';
import { Library } from '../library.ts';
import { Directory } from './directory.ts';
import { LinkedFolder } from './linked-folder.ts';
import { linkFolder } from './opening.ts';
import { MemoryDisk } from './testing/disk.ts';
import { comparable, Edits, randomFrom, START } from './testing/edits.ts';

// A rebuild of the index would start after the tests have ended.
vi.spyOn(Indexer.prototype, 'follow').mockReturnValue();

afterEach(() => vi.useRealTimers());

const pass = (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);

/** A library in memory, linked to a disk in memory. `step` is awaited before each operation on the disk. */
async function linkedTo(files) {
  vi.useFakeTimers({ toFake: ['Date'] });
  const disk = new MemoryDisk();
  for (const [name, text] of Object.entries(files)) disk.put(name, text);
  const library = await Library.open();
  await library.change('Open', (draft) => linkFolder(draft, 'p', new Map()));
  const world = {
    disk,
    library,
    step: async () => {},
    /** As after a reload: all that is not stored is forgotten. */
    restart() {
      world.folder = new LinkedFolder(library, 'p', new Directory(disk.handle((what) => world.step(what))));
    },
    async sync() {
      await world.folder.watcher.list();
      return (await world.folder.sync()).report.waiting.map(({ cause }) => cause);
    },
    /** Lets time pass until all is done that can be. Gives why files still wait. */
    async settle() {
      for (let round = 0; round < 3; round++) await world.sync().then(() => pass(11_000));
      return world.sync();
    },
    edit: (name, change) =>
      library.change('Edit', (draft) =>
        draft.put(`p/${name}`, encodeUtf8(change(draft.text(`p/${name}`))), draft.file(`p/${name}`)),
      ),
    here: () =>
      Object.fromEntries(
        [...library.snapshot.files.keys()].map((name) => [name.slice(2), library.snapshot.text(name)]),
      ),
    there: () => Object.fromEntries(Array.from(disk.files, ([name, { text }]) => [name, text])),
  };
  world.restart();
  await world.settle();
  return world;
}

const ROUNDS = Number(process.env.FOLDER_ROUNDS ?? 300);

test(
  `in ${ROUNDS} rounds of edits on both sides, and kills between any two operations, no edit is lost`,
  async () => {
    const random = randomFrom(Number(process.env.SEED ?? 1978));
    const world = await linkedTo(START);
    const { disk } = world;
    const edits = new Edits(random);
    const tally = { page: 0, disk: 0, kills: 0, killsInWrite: 0 };
    /** Ends the save that the other program is in the middle of. */
    let finish: (() => unknown) | undefined;
    let started = 0;
    const finishSave = () => {
      finish?.();
      finish = undefined;
    };
    const editOnDisk = () => {
      finishSave();
      pass(1);
      const [name, change] = edits.next('disk');
      const file = disk.files.get(name);
      const text = change(file.text);
      const manner = random(3);
      started = Date.now();
      if (manner === 0) disk.put(name, text);
      else if (manner === 1) {
        // In place, so that the rest is lost if the file is replaced meanwhile.
        Object.assign(file, { text: text.slice(0, random(text.length)), modified: Date.now() });
        finish = () => Object.assign(file, { text, modified: Date.now() });
      } else {
        disk.files.delete(name);
        finish = () => disk.put(name, text);
      }
      tally.disk++;
    };
    const meanwhile = async (what, often) => {
      if (Date.now() - started > 100) finishSave();
      pass(1 + random(10));
      // No browser can check and replace a file in one operation.
      if (what !== 'close' && random(often) === 0) editOnDisk();
      if (random(often) === 0) await world.edit(...edits.next('page')).then(() => tally.page++);
    };
    for (let round = 0; round < ROUNDS; round++) {
      await meanwhile('idle', 2);
      for (let syncs = 1 + random(4); syncs > 0; syncs--) {
        const killed = new Promise((kill) => {
          world.step = async (what) => {
            await meanwhile(what, 40);
            const isWriting = ['write', 'close', 'closed'].includes(what);
            if (random(isWriting ? 6 : 100) > 0) return;
            tally[isWriting ? 'killsInWrite' : 'kills']++;
            kill('killed');
            await new Promise(() => {});
          };
        });
        const outcome = await Promise.race([world.sync(), killed]);
        if (outcome === 'killed') {
          world.step = () => new Promise(() => {});
          await new Promise(setImmediate);
          world.restart();
        } else expect(outcome).not.toContain('conflict');
        if (random(3) > 0) {
          finishSave();
          pass(random(3000));
        }
      }
      if (round % 5 < 4) continue;
      finishSave();
      world.step = async () => {};
      expect(await world.settle()).toEqual([]);
      expect(comparable(world.there()), `round ${round}`).toEqual(comparable(edits.expected));
      expect(world.here()).toEqual(world.there());
    }
    for (const count of Object.values(tally)) expect(count).toBeGreaterThan(ROUNDS / 20);
  },
  100 * ROUNDS,
);

const [SALT, EELS] = ['%A Wu\n%T Salt\n', '%A Li\n%T Eels\n'];

test('a file that stalls half written is not written over, and undo never leads back to the half', async () => {
  const world = await linkedTo({ refs: `${SALT}\n${EELS}` });
  const file = world.disk.put('refs', `${SALT}\n%A L`);
  await world
    .sync()
    .then(() => pass(1000))
    .then(world.sync);
  expect(world.here().refs).toBe(`${SALT}\n%A L`);
  Object.assign(file, { text: `${SALT}\n${EELS}%D 1\n`, modified: Date.now() });
  await world.settle();
  await world.library.undoOrRedo('undo');
  await world.settle();
  expect(world.there().refs).toBe(`${SALT}\n${EELS}`);

  const again = world.disk.put('refs', '%A W');
  await world.edit('refs', (text) => `${text}%K mine\n`);
  await world.sync().then(() => pass(5000));
  expect(await world.sync()).toEqual(['half-written']);
  Object.assign(again, { text: `${SALT}%D 2\n\n${EELS}`, modified: Date.now() });
  await world.settle();
  expect(world.there().refs).toBe(`${SALT}%D 2\n\n${EELS}%K mine\n`);
});

test('an edit that is undone after its write was cut short is undone on disk too', async () => {
  const world = await linkedTo({ refs: SALT });
  await world.edit('refs', (text) => `${text}\n${EELS}`);
  await new Promise((kill) => {
    world.step = async (what) => what === 'closed' && new Promise(kill);
    void world.sync();
  });
  world.restart();
  await world.library.undoOrRedo('undo');
  world.step = async () => {};
  await world.settle();
  expect(world.there()).toEqual({ refs: SALT });
});

test('a file that is made in the page never replaces one on disk unasked', async () => {
  const world = await linkedTo({ refs: SALT });
  await world.library.change('Remove', (draft) => draft.remove('p/refs'));
  expect([await world.settle(), world.here()]).toEqual([[], {}]);
  await world.library.change('Create', (draft) => {
    for (const name of ['p/refs', 'p/more'])
      draft.put(name, encodeUtf8(EELS), { kind: 'database', encoding: 'utf-8' });
  });
  expect(await world.settle()).toEqual(['conflict']);
  expect(world.there()).toEqual({ refs: SALT, more: EELS });
});

test('undoing the opening of a folder unlinks it, and writes nothing', async () => {
  const world = await linkedTo({});
  const { library, disk } = world;
  await library.undoOrRedo('undo');
  await library.change('Add', (draft) => {
    draft.put('p/refs', encodeUtf8(SALT), { kind: 'database', encoding: 'utf-8' });
    draft.bases.set(draft.file('p/refs').id, { version: draft.file('p/refs') });
  });
  disk.put('refs', `${SALT}%D 1\n`);
  await library.change('Open', (draft) => linkFolder(draft, 'p', new Map()));
  await library.tasks.run('', (task) => world.folder.sync({ label: 'Open', task }));
  expect(world.here()).toEqual({ refs: `${SALT}%D 1\n` });
  await library.undoOrRedo('undo');
  expect([library.stored.state.folders, world.here()]).toEqual([[], { refs: SALT }]);
  await library.change('Open', (draft) => linkFolder(draft, 'p', new Map()));
  await world.settle();
  expect([world.here(), world.there()]).toEqual(Array(2).fill({ refs: `${SALT}%D 1\n` }));
});
