/** Which of some new records the library has already. */

import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Pause } from '../../core/pause.ts';
import { lastValue, parseFields } from '../../core/records/record.ts';
import { shortName } from '../../core/search/row.ts';
import { textOf } from '../../core/text/clean.ts';
import { plainText } from '../../core/text/spans.ts';
import { REASONS } from '../../core/work/duplicates/reasons.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { allSegments, type FileSegment, placeKey } from '../record-refs.ts';
import { findPairs } from './pairs.ts';

export interface AlreadyHere {
  certain: number;
  doubtful: number;
  /** Of the first so many, each placed at the record that the library had. */
  notes: Diagnostic[];
}

const MOST_NOTES = 500;

/** `fresh` are segments of files that have just been added, or of text that is in no file yet. */
export async function alreadyHere(
  snapshot: FileSnapshot,
  fresh: readonly FileSegment[],
  pause: Pause,
): Promise<AlreadyHere> {
  const files = new Set(fresh.map(({ file }) => file));
  const old = allSegments(snapshot).filter(({ file }) => !files.has(file));
  const found: AlreadyHere = { certain: 0, doubtful: 0, notes: [] };
  const pairs = old.length > 0 ? await findPairs([...old, ...fresh], new Set(), pause) : [];
  const byRecord = new Map(pairs.map((pair) => [placeKey(pair.second), pair]));
  for (const pair of pairs.filter(({ second }) => files.has(second.file))) {
    // A second copy among the new records is paired with the first, and that with the library's.
    const { first, isCertain, reason } =
      (files.has(pair.first.file) && byRecord.get(placeKey(pair.first))) || pair;
    if (files.has(first.file)) continue;
    found[isCertain ? 'certain' : 'doubtful']++;
    if (found.notes.length === MOST_NOTES) continue;
    const text = textOf(pair.second.bytes);
    const label = lastValue(parseFields(text), 'L');
    const message = `${shortName(text)}${label && ` (${plainText(label)})`} ${isCertain ? 'is' : 'may be'} this record, with ${REASONS[reason]}`;
    const line = snapshot.lineAt(first.file, first.start);
    found.notes.push({ file: first.file, line, severity: 'note', code: 'already-here', message });
  }
  return found;
}
