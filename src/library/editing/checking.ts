/** The checks, over the whole library. Only a tally is kept, by segment, so after a fix little is read again. */

import { InputError } from '../../core/diagnostic.ts';
import { cached } from '../../core/lists.ts';
import type { Pause } from '../../core/pause.ts';
import { shortName } from '../../core/search/row.ts';
import {
  CHECK_CODES,
  CHECKS,
  type CheckCode,
  type CodedFinding,
  checkRecord,
  fixSafely,
} from '../../core/work/checks/checks.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import {
  allSegments,
  type FileSegment,
  hitsIn,
  locate,
  type Place,
  type RecordRef,
  refOf,
} from '../record-refs.ts';
import { followedFiles } from '../state.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { rewriteRecords } from './rewrite.ts';

export interface Tally {
  code: CheckCode;
  count: number;
  /** How many of them have a safe fix. */
  safe: number;
}

/** A finding as the page shows it. */
export interface FindingRow {
  record: RecordRef;
  /** Its place among the record's findings. */
  index: number;
  /** In the file, from 1. */
  line: number;
  message: string;
  /** The label of its fix. */
  fix?: string;
}

const tallies = new WeakMap<Uint8Array, readonly Tally[]>();

function* findingsIn(segment: FileSegment): Generator<[CodedFinding, RecordRef, index: number]> {
  for (const hit of hitsIn(segment)) {
    const record = refOf(hit);
    for (const [index, finding] of checkRecord(record.text).entries()) yield [finding, record, index];
  }
}

function emptyTally(): Map<CheckCode, Tally> {
  return new Map(CHECK_CODES.map((code) => [code, { code, count: 0, safe: 0 }]));
}

function count(sums: Map<CheckCode, Tally>, more: Tally): void {
  const sum = sums.get(more.code) as Tally;
  sum.count += more.count;
  sum.safe += more.safe;
}

function tallyOf(segment: FileSegment): readonly Tally[] {
  return cached(tallies, segment.bytes, () => {
    const sums = emptyTally();
    for (const [{ code, fix }] of findingsIn(segment))
      count(sums, { code, count: 1, safe: fix?.isSafe ? 1 : 0 });
    return [...sums.values()];
  });
}

/** How often each check finds something, for those that do. Nothing in the `readOnly` files counts as safe to fix. */
export async function tallyFindings(
  snapshot: FileSnapshot,
  pause: Pause,
  readOnly?: ReadonlySet<string>,
): Promise<Tally[]> {
  const sums = emptyTally();
  const segments = allSegments(snapshot);
  for (const [done, segment] of segments.entries()) {
    for (const tally of tallyOf(segment))
      count(sums, readOnly?.has(segment.file) ? { ...tally, safe: 0 } : tally);
    await pause(done, segments.length);
  }
  return [...sums.values()].filter((sum) => sum.count > 0);
}

/** Some of one check's findings, in file order. */
export function listFindings(
  snapshot: FileSnapshot,
  code: CheckCode,
  from: number,
  most: number,
): FindingRow[] {
  const rows: FindingRow[] = [];
  let toSkip = from;
  for (const segment of allSegments(snapshot)) {
    const here = tallyOf(segment).find((tally) => tally.code === code)?.count ?? 0;
    if (here <= toSkip) {
      toSkip -= here;
      continue;
    }
    for (const [finding, record, index] of findingsIn(segment)) {
      if (finding.code !== code || toSkip-- > 0) continue;
      const line = snapshot.lineAt(record.file, record.start) + finding.line;
      if (rows.push({ record, index, line, message: finding.message, fix: finding.fix?.label }) >= most)
        return rows;
    }
    toSkip = 0;
  }
  return rows;
}

export function fixFinding(library: Library, { record, index }: FindingRow, confirm: Confirm): Promise<void> {
  const fix = checkRecord(record.text)[index]?.fix;
  if (!fix) throw new InputError('no-fix', 'this must be mended by hand');
  return changeIfConfirmed(library, `Fix ${shortName(record.text)}`, confirm, (draft) =>
    rewriteRecords(draft, [locate(draft, record)], fix.apply),
  );
}

/** Makes every safe fix, or those of one check, as one step. Gives the number of records changed. */
export function fixAll(library: Library, only: CheckCode | undefined, confirm: Confirm): Promise<number> {
  const isWanted = (code: CheckCode): boolean => (only ?? code) === code;
  const label = only ? `Fix all: ${CHECKS[only].title.toLowerCase()}` : 'Make all safe fixes';
  return library.tasks.run('Fixing', ({ pause }) =>
    changeIfConfirmed(library, label, confirm, async (draft) => {
      const places: Place[] = [];
      const followed = followedFiles(library.stored.state);
      for (const segment of allSegments(draft).filter(({ file }) => !followed.has(file))) {
        if (!tallyOf(segment).some(({ code, safe }) => safe > 0 && isWanted(code))) continue;
        for (const [{ code, fix }, { file, start }] of findingsIn(segment)) {
          const isListed = places.at(-1)?.start === start && places.at(-1)?.file === file;
          if (fix?.isSafe && isWanted(code) && !isListed) places.push({ file, start });
        }
        await pause();
      }
      await rewriteRecords(draft, places, (text) => fixSafely(text, only), pause);
      return places.length;
    }),
  );
}
