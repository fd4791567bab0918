import { LIMITS } from '../../core/limits.ts';
import type { Pause } from '../../core/pause.ts';
import { addedToLast, readValues, withValues } from '../../core/records/write.ts';
import type { Draft } from '../draft.ts';
import { hitsIn, type Place, segmentsOf } from '../record-refs.ts';
import { rewriteRecords } from './rewrite.ts';

/** The details in which one record keeps what belongs to its whole `.bib` file: settings, groups and `@preamble`. */
const OF_THE_FILE = /^BibTeX @(?:preamble|comment)(?:, continued)?:/;

function lastRecord(draft: Draft, file: string): Place | undefined {
  for (const segment of segmentsOf(draft, file).reverse()) {
    const last = [...hitsIn(segment)].at(-1);
    if (last) return last;
  }
  return undefined;
}

function withDetailLines(record: string, lines: readonly string[]): string {
  const details = readValues(record).get('Y') ?? [];
  const changed = withValues(record, new Map([['Y', addedToLast(details, lines, '\n')]]));
  // A character takes up to three bytes.
  return changed.length * 3 <= LIMITS.record ? changed : record;
}

/** Removes records. What they kept for their whole file passes to the last record that stays in it. */
export async function deleteRecords(draft: Draft, places: Iterable<Place>, pause?: Pause): Promise<void> {
  const kept = new Map<string, string[]>();
  const remove = (text: string, { file }: Place): undefined => {
    const details = text.includes('BibTeX @') ? (readValues(text).get('Y') ?? []) : [];
    const lines = details.flatMap((value) => value.split('\n')).filter((line) => OF_THE_FILE.test(line));
    if (lines.length > 0) kept.set(file, (kept.get(file) ?? []).concat(lines));
  };
  await rewriteRecords(draft, places, remove, pause);
  for (const [file, lines] of kept) {
    const last = lastRecord(draft, file);
    if (last) await rewriteRecords(draft, [last], (text) => withDetailLines(text, lines));
  }
}
