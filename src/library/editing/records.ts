/** Adding and saving one record. */

import { InputError } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { lastValue, parseFields } from '../../core/records/record.ts';
import { shortName } from '../../core/search/row.ts';
import { cleanText } from '../../core/text/clean.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { findRecord, hitsIn, type Place, type RecordRef, refOf, segmentsOf } from '../record-refs.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { duplicatesOf } from './lookups.ts';
import { appendRecords, rewriteRecords } from './rewrite.ts';

/** The record as it was saved; or nothing was, as it had changed elsewhere into `theirs`, or had gone. */
export type SaveOutcome = { saved: RecordRef } | { theirs: RecordRef | undefined };

/** How far from its old place a changed record is looked for. In bytes. */
const NEAR = 500_000;

/** The records that end after `from`, up to the end of the segment that holds `to`. */
function* recordsBetween(
  snapshot: FileSnapshot,
  file: string,
  from: number,
  to: number,
): Generator<RecordRef> {
  for (const segment of snapshot.files.has(file) ? segmentsOf(snapshot, file) : []) {
    if (segment.offset > to || segment.offset + segment.bytes.length <= from) continue;
    for (const hit of hitsIn(segment)) if (hit.start + hit.bytes.length > from) yield refOf(hit);
  }
}

/** The first record at or after a place that has just been written. */
function recordAt(snapshot: FileSnapshot, { file, start }: Place): RecordRef {
  const [record] = recordsBetween(snapshot, file, start, Number.POSITIVE_INFINITY);
  if (!record) throw new Error('the record was not written');
  return record;
}

/** What a record has most likely become: a neighbour with its title or most of its lines, else the same work. */
function successorOf(library: Library, old: RecordRef): RecordRef | undefined {
  const linesOf = (text: string): string[] => text.trimEnd().split('\n');
  const titleOf = (text: string): string => lastValue(parseFields(text), 'T');
  const [lines, title] = [new Set(linesOf(old.text)), titleOf(old.text)];
  let [best, bestShare]: [RecordRef | undefined, number] = [undefined, 0.5];
  for (const record of recordsBetween(library.snapshot, old.file, old.start - NEAR, old.start + NEAR)) {
    const own = linesOf(record.text);
    const share = own.filter((line) => lines.has(line)).length / Math.max(own.length, lines.size);
    const bonus =
      (title && titleOf(record.text) === title ? 0.5 : 0) + (record.start === old.start ? 0.1 : 0);
    if (share + bonus > bestShare) [best, bestShare] = [record, share + bonus];
  }
  return best ?? duplicatesOf(library.references.collection, old.text)[0];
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
      if (!hit) return { theirs: successorOf(library, old) };
      await rewriteRecords(draft, [hit], () => text);
      return { saved: recordAt(draft, hit) };
    },
  );
}
