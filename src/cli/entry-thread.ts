import { type MessagePort, workerData } from 'node:worker_threads';
import type { EntryJob } from '../commands/command.ts';
import { recordsIn } from '../commands/records-with-lines.ts';
import { BibliographySource } from '../core/roffbib/source.ts';

const ENTRIES_PER_MESSAGE = 50;

const { job, port }: { job: EntryJob; port: MessagePort } = workerData;
const records = recordsIn(job.databases);
const source = new BibliographySource(records, job.style, job.options);
for (let first = 0; first < records.length; first += ENTRIES_PER_MESSAGE) {
  const length = Math.min(ENTRIES_PER_MESSAGE, records.length - first);
  port.postMessage(Array.from({ length }, (_, n) => source.entry(first + n)));
}
