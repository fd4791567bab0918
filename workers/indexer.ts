import { expose, transfer } from 'comlink';
import { buffersOf, type KeyJob, makeKeys } from '../src/core/index/mkey/mkey.ts';

expose((job: KeyJob) => {
  const keyed = makeKeys(job);
  return transfer(keyed, buffersOf(keyed));
});
