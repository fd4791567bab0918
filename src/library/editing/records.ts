/** Adding and saving one record. */

import { InputError } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { parseFields } from '../../core/records/record.ts';
import { shortName } from '../../core/search/row.ts';
import { cleanText } from '../../core/text/clean.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { findRecord, type Place, type RecordRef, recordsBetween } from '../record-refs.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { appendRecords, rewriteRecords } from './rewrite.ts';
import { successorOf } from './successor.ts';

/** The record as it was saved; or nothing was, as it had changed elsewhere into `theirs`, or had gone. */
export type SaveOutcome = { saved: RecordRef } | { theirs: RecordRef | undefined };

/** The first record at or after a place that has just been written. */
function recordAt(snapshot: FileSnapshot, { file, start }: Place): RecordRef {
  const [record] = recordsBetween(snapshot, file, start, Number.POSITIVE_INFINITY);
  if (!record) throw new Error('the record was not written');
  return record;
}

/** Typed text as a record: clean, with no blank lines around it. */
function asRecord(typed: string): string {
  checkSize('record', typed.length, {});
  const lines = cleanText(typed).split('\n');
  if (!parseFields(lines.join('\n')).some(({ value }) => value)) {
    throw new InputError('no-fields', 'there is nothing to save: fill in at least one field');
  }
  const isWritten = (line: string): boolean => /[^ \t]/.test(line);
  return `${lines.slice(lines.findIndex(isWritten), lines.findLastIndex(isWritten) + 1).join('\n')}\n`;
}

export function addRecord(
  library: Library,
  typed: string,
  file: string,
  confirm: Confirm,
): Promise<RecordRef> {
  const text = asRecord(typed);
  return changeIfConfirmed(library, `Add ${shortName(text)}`, confirm, async (draft) =>
    recordAt(draft, await appendRecords(draft, file, [text])),
  );
}

/** Saves an edit, but only over the very text that was edited. */
export function saveRecord(
  library: Library,
  old: RecordRef,
  typed: string,
  confirm: Confirm,
): Promise<SaveOutcome> {
  const text = asRecord(typed);
  return changeIfConfirmed(
    library,
    `Edit ${shortName(text)}`,
    confirm,
    async (draft): Promise<SaveOutcome> => {
      const hit = findRecord(draft, old);
      if (!hit) return { theirs: await successorOf(library, old) };
      await rewriteRecords(draft, [hit], () => text);
      return { saved: recordAt(draft, hit) };
    },
  );
}
