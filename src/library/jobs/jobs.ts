// What a job worker can be asked. Each job's code is loaded when it is first run.

import { InputError } from '../../core/diagnostic.ts';
import { once } from '../../core/once.ts';
import type { CslStyle } from '../../core/styles/csl/style.ts';
import type { Host } from '../console/line.ts';
import type { LibraryView } from '../context.ts';
import type { DocumentAnswers } from '../documents/answers.ts';
import { type Difference, LibraryCopy } from './library-copy.ts';

const copy = new LibraryCopy();
let remembered: LibraryView | undefined;

const answers = once(async () => new (await import('../documents/answers.ts')).DocumentAnswers(copy));

export const JOBS = {
  receive: (parts: Map<string, Uint8Array>) => copy.receive(parts),
  follow: (difference: Difference) => copy.follow(difference),

  async runLine(line: string, host: Host) {
    return (await import('../console/line.ts')).runOnCopy(line, copy, host);
  },

  async answer(question: keyof DocumentAnswers, args: unknown[]): Promise<unknown> {
    const documents = await answers();
    return Reflect.apply(documents[question], documents, args);
  },

  async readPapers(savedJobs: unknown) {
    return (await import('../search/papers.ts')).readPapers(copy, savedJobs);
  },

  /** Keeps the copy as it is, for `brokenCitations` to compare the next with. */
  remember() {
    remembered = { snapshot: copy.snapshot, references: copy.references };
  },

  async brokenCitations(savedJobs: unknown) {
    const before = remembered ?? copy;
    remembered = undefined;
    return (await import('../documents/broken.ts')).brokenCitations(before, copy, savedJobs);
  },

  async formatList(style: CslStyle, records: string[], progress: (done: number) => void) {
    return (await import('../bibliography/list-formatter.ts')).formatWholeList(style, records, progress);
  },

  async readBackup(blob: Blob) {
    return (await import('../files/backup.ts')).readBackup(new Uint8Array(await blob.arrayBuffer()));
  },

  async readPdf(name: string, blob: Blob | undefined) {
    const buffer = await blob?.arrayBuffer().catch(() => undefined);
    if (!buffer) throw new InputError('unreadable-file', 'the browser could not read it');
    const { readPdf } = await import('../../core/exchange/pdf/read.ts');
    return (await readPdf(new Uint8Array(buffer), name)).work;
  },
};
