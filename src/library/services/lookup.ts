import { diagnosticOf, InputError } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { lookUp } from '../../core/lookup/look-up.ts';
import type { Question } from '../../core/lookup/questions.ts';
import type { Send, Service as Source } from '../../core/lookup/services.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { plural } from '../../core/text/plural.ts';
import { foldedWords } from '../../core/work/duplicates/identity.ts';
import type { Work } from '../../core/work/work.ts';
import { writeRecord } from '../../core/work/write.ts';
import { type Confirm, changeIfConfirmed } from '../editing/confirm.ts';
import { duplicatesOf } from '../editing/lookups.ts';
import { appendRecords } from '../editing/rewrite.ts';
import { JobWorker } from '../jobs/job-worker.ts';
import { Service } from './service.ts';

/** How long the first pages of one PDF may take, in seconds. */
const PDF_TIME_LIMIT = 30;

/** A record that was looked up or read from a PDF, and is not in the library yet. */
export interface Found {
  text: string;
  source: Source | 'PDF';
  /** It is what was asked for, and not merely a hit of a search. */
  isMatch: boolean;
  /** The same for two that are one work. */
  identity: string;
  /** The file that seems to have it already. */
  alreadyIn?: string;
}

/** Something was found, or else there is a sentence that says why not. */
export interface Outcome {
  found: Found[];
  problem?: string;
}

/** Records from look-up services and from PDFs. The page sends the requests, so that its security policy governs them. */
export class LookupService extends Service {
  private readonly pdfWorker = new JobWorker();
  private reading?: AbortController;

  async find(batch: Question[], send: Send): Promise<Outcome[]> {
    return (await lookUp(batch, send)).map((answer) =>
      'problem' in answer
        ? { ...answer, found: [] }
        : { found: answer.candidates.map(({ work, isMatch }) => this.#found(work, answer.service, isMatch)) },
    );
  }

  async readPdf(name: string, blob: Blob | undefined): Promise<Outcome> {
    const reading = new AbortController();
    this.reading = reading;
    const tooSlow = new InputError('slow-pdf', `this PDF could not be read in ${PDF_TIME_LIMIT} seconds`);
    const timer = setTimeout(() => reading.abort(tooSlow), PDF_TIME_LIMIT * 1000);
    try {
      checkSize('file', blob?.size ?? 0, {});
      const work = await this.pdfWorker.run((job) => job.call('readPdf', name, blob), reading);
      return { found: [this.#found(work, 'PDF', true)] };
    } catch (error) {
      return { found: [], problem: `${diagnosticOf(error).message}.` };
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives up the PDF that is being read. */
  skipPdf(): void {
    this.reading?.abort(new InputError('skipped-pdf', 'it was skipped'));
  }

  async add(records: string[], file: string, confirm: Confirm): Promise<void> {
    for (const record of records) checkSize('record', encodeUtf8(record).length, {});
    await changeIfConfirmed(this.library, `Add ${plural(records.length, 'reference')}`, confirm, (draft) =>
      appendRecords(draft, file, records),
    );
  }

  #found(work: Work, source: Found['source'], isMatch: boolean): Found {
    const text = writeRecord(work);
    const identity =
      work.doi.toLowerCase() ||
      `${foldedWords(work.title)} ${work.people.author[0]?.family} ${work.date.year} ${work.pages}`;
    const alreadyIn = duplicatesOf(this.library.references.collection, text)[0]?.file;
    return { text, source, isMatch, identity, alreadyIn };
  }
}
