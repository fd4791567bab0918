import { unlessRefused } from '../../core/diagnostic.ts';
import type { ExportFormat } from '../../core/exchange/formats.ts';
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
import type { Confirm } from '../editing/confirm.ts';
import { type BulkMerge, Duplicates, type DuplicateView } from '../editing/duplicates.ts';
import { completions, duplicatesOf } from '../editing/lookups.ts';
import { addPasted, type PastePreview, pastedRecords, previewPaste } from '../editing/paste.ts';
import { addRecord, type SaveOutcome, saveRecord } from '../editing/records.ts';
import { REVIEW_TASK } from '../editing/review.ts';
import {
  deleteSelected,
  exportSelected,
  type FieldChange,
  moveSelected,
  setInSelected,
} from '../editing/selections.ts';
import type { Library } from '../library.ts';
import { findRecord, type RecordRef, type Selection, segmentsOf } from '../places.ts';
import { SEGMENT_SIZE } from '../segments.ts';
import { followedFiles, sumOf } from '../state.ts';

/** Databases that have just been added, or text that is about to be. */
export type NewRecords = { files: string[] } | { pasted: string };

/** No prompt file is larger. In bytes. */
const PROMPT_FILE_SIZE = 10_000;

/** Editing records. Each change takes a `Confirm`, which is asked only if the change would break a citation. */
export class EditingService {
  private readonly library: Library;
  private readonly duplicates: Duplicates;

  constructor(library: Library) {
    this.library = library;
    this.duplicates = new Duplicates(library);
  }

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

  add(text: string, file: string, confirm: Confirm): Promise<RecordRef> {
    return addRecord(this.library, text, file, confirm);
  }

  save(record: RecordRef, text: string, confirm: Confirm): Promise<SaveOutcome> {
    return saveRecord(this.library, record, text, confirm);
  }

  delete(selection: Selection, confirm: Confirm): Promise<string> {
    return deleteSelected(this.library, selection, confirm);
  }

  move(selection: Selection, to: string, confirm: Confirm): Promise<string> {
    return moveSelected(this.library, selection, to, confirm);
  }

  setField(selection: Selection, change: FieldChange, confirm: Confirm): Promise<string> {
    return setInSelected(this.library, selection, change, confirm);
  }

  export(selection: Selection, format: ExportFormat): Promise<{ blob: Blob; records: number }> {
    return exportSelected(this.library, selection, format);
  }

  previewPaste(text: string): Promise<PastePreview> {
    return previewPaste(this.library, text);
  }

  paste(text: string, file: string, confirm: Confirm): Promise<number> {
    return addPasted(this.library, text, file, confirm);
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

  fix(finding: FindingRow, confirm: Confirm): Promise<void> {
    return fixFinding(this.library, finding, confirm);
  }

  fixAll(only: CheckCode | undefined, confirm: Confirm): Promise<number> {
    return fixAll(this.library, only, confirm);
  }

  duplicate(index: number): Promise<DuplicateView> {
    return this.library.tasks.run(REVIEW_TASK, ({ pause }) => this.duplicates.view(index, pause));
  }

  merge(kept: RecordRef, other: RecordRef, text: string, confirm: Confirm): Promise<void> {
    return this.duplicates.merge(kept, other, text, confirm);
  }

  mergeAll(which: BulkMerge, confirm: Confirm): Promise<number> {
    return this.duplicates.mergeAll(which, confirm);
  }

  markDistinct(first: RecordRef, second: RecordRef): Promise<void> {
    return this.duplicates.markDistinct(first, second);
  }

  forgetDistinct(): Promise<void> {
    return this.duplicates.forgetDistinct();
  }
}
