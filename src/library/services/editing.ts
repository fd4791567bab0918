import { unlessRefused } from '../../core/diagnostic.ts';
import { type Prompt, parsePrompts } from '../../core/records/prompts.ts';
import type { CheckCode } from '../../core/work/checks/checks.ts';
import { type AlreadyHere, alreadyHere } from '../editing/already-here.ts';
import {
  type FindingRow,
  fixAll,
  fixFinding,
  listFindings,
  type Tally,
  tallyFindings,
} from '../editing/checking.ts';
import {
  type DuplicateView,
  markDistinct,
  mergeAll,
  mergePair,
  viewDuplicate,
} from '../editing/duplicates.ts';
import { completions, duplicatesOf } from '../editing/lookups.ts';
import { addPasted, pastedRecords, previewPaste } from '../editing/paste.ts';
import { addRecord, saveRecord } from '../editing/records.ts';
import { REVIEW_TASK } from '../editing/review.ts';
import { deleteSelected, exportSelected, moveSelected, setInSelected } from '../editing/selections.ts';
import { findRecord, type RecordRef, segmentsOf } from '../record-refs.ts';
import { SEGMENT_SIZE } from '../segments.ts';
import { followedFiles, sumOf } from '../state.ts';
import { Service } from './service.ts';

/** Databases that have just been added, or text that is about to be. */
export type NewRecords = { files: string[] } | { pasted: string };

/** No prompt file is larger. In bytes. */
const PROMPT_FILE_SIZE = 10_000;

/** Editing records. Each change takes a `Confirm`, which is asked only if the change would break a citation. */
export class EditingService extends Service {
  readonly add = addRecord.bind(null, this.library);
  readonly save = saveRecord.bind(null, this.library);
  readonly delete = deleteSelected.bind(null, this.library);
  readonly move = moveSelected.bind(null, this.library);
  readonly setField = setInSelected.bind(null, this.library);
  readonly export = exportSelected.bind(null, this.library);
  readonly previewPaste = previewPaste.bind(null, this.library);
  readonly paste = addPasted.bind(null, this.library);
  readonly fix = fixFinding.bind(null, this.library);
  readonly fixAll = fixAll.bind(null, this.library);
  readonly merge = mergePair.bind(null, this.library);
  readonly mergeAll = mergeAll.bind(null, this.library);
  readonly markDistinct = markDistinct.bind(null, this.library);

  /** The library's files that can be read as addbib's prompt files. */
  promptFiles(): { name: string; prompts: Prompt[] }[] {
    const { snapshot } = this.library;
    return snapshot.ofKind('text').flatMap((file) => {
      if (sumOf(file, 'length') > PROMPT_FILE_SIZE) return [];
      const prompts = unlessRefused(() => parsePrompts(snapshot.text(file.name), file.name));
      return prompts ? { name: file.name, prompts } : [];
    });
  }

  complete(name: string, typed: string): string[] {
    return completions(this.library.references.collection, name, typed);
  }

  duplicatesOf(text: string, self?: RecordRef): RecordRef[] {
    const hit = self && findRecord(this.library.snapshot, self, SEGMENT_SIZE);
    return duplicatesOf(this.library.references.collection, text, hit);
  }

  alreadyHere(records: NewRecords): Promise<AlreadyHere> {
    const { snapshot, tasks } = this.library;
    return tasks.run(
      'Comparing with the library',
      async ({ pause }) => {
        const fresh =
          'files' in records
            ? records.files.flatMap((file) => (snapshot.files.has(file) ? segmentsOf(snapshot, file) : []))
            : [{ file: '', offset: 0, bytes: await pastedRecords(records.pasted, pause) }];
        return alreadyHere(snapshot, fresh, pause);
      },
      { background: true },
    );
  }

  tally(): Promise<Tally[]> {
    return this.library.tasks.run(REVIEW_TASK, ({ pause }) =>
      tallyFindings(this.library.snapshot, pause, followedFiles(this.library.stored.state)),
    );
  }

  findings(code: CheckCode, from: number, count: number): FindingRow[] {
    return listFindings(this.library.snapshot, code, from, count);
  }

  duplicate(index: number): Promise<DuplicateView> {
    return this.library.tasks.run(REVIEW_TASK, ({ pause }) => viewDuplicate(this.library, index, pause));
  }
}
