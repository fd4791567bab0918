import { parentPort } from 'node:worker_threads';
import { buffersOf, type KeyJob, makeKeys } from '../core/index/mkey/mkey.ts';

parentPort?.on('message', (job: KeyJob) => {
  const result = makeKeys(job);
  parentPort?.postMessage(result, buffersOf(result));
});
