import { Collection } from '../../../core/index/hunt/collection.ts';
import { encodeUtf8 } from '../../../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from '../../draft.ts';
import { FileSnapshot } from '../../file-snapshot.ts';
import { plainJob } from '../job.ts';
import { withJob } from '../saved-jobs.ts';

/** A snapshot of databases, and of a document if one is named `paper` or `p`. */
export function snapshotOf(files, base = new FileSnapshot(new Map(), new Map())) {
  const draft = new Draft(base, new Map());
  for (const [name, text] of Object.entries(files)) {
    draft.put(name, encodeUtf8(text), {
      kind: /(paper|\bp)$/.test(name) ? 'document' : 'database',
      ...PLAIN_UTF8,
    });
  }
  return draft;
}

export function viewOf(snapshot) {
  const collectionOf = (some) => new Collection(some.sources('database'));
  return { snapshot, references: { collection: collectionOf(snapshot), collectionOf } };
}

/** As much of a library as running a job needs. `options` are those of `paper`. */
export function libraryOf(files, options = '') {
  const snapshot = snapshotOf(files);
  const savedJobs = withJob([], { ...plainJob('paper'), options }, [...snapshot.files.values()]);
  return { ...viewOf(snapshot), savedJobs };
}
