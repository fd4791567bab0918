import { expose } from 'comlink';
import { dispatcher } from '../src/library/api.ts';
import { Library } from '../src/library/library.ts';
import { newId } from '../src/library/state.ts';

/** Takes a lock for as long as this worker lives, and gives its name. */
function holdLock(): Promise<string | undefined> {
  const name = `worker-${newId()}`;
  return new Promise((resolve) => {
    const held = navigator.locks?.request(name, () => new Promise(() => resolve(name)));
    if (held) held.catch(() => resolve(undefined));
    else resolve(undefined);
  });
}

const opening = Library.open(() => new Worker(new URL('./indexer.ts', import.meta.url), { type: 'module' }));
const dispatch = dispatcher(opening);
/** The files and folders for which the disk was last checked. */
let checked = '';
void opening.then((library) =>
  library.watch((status) => {
    postMessage({ status });
    const now = status.folders.length > 0 ? status.version + status.folders.map(({ name }) => name) : '';
    if (now !== checked) void dispatch('folders', 'check');
    checked = now;
  }),
);
expose({ dispatch, holdLock });
