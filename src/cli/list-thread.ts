import { parentPort } from 'node:worker_threads';
import { type ListJob, ListWriter } from '../core/roffbib/passages.ts';

let writer: ListWriter | undefined;

parentPort?.on('message', ({ form, passages }: ListJob) => {
  writer ??= new ListWriter(form);
  parentPort?.postMessage(writer.write(passages));
});
