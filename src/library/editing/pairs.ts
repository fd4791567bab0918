/** The library's duplicates, as pairs of records, less those that the user has set aside. */

import type { Hit } from '../../core/index/database.ts';
import { type Pause, withPauses } from '../../core/pause.ts';
import { type Part, RecordTable } from '../../core/sortbib/record-table.ts';
import { findDuplicates } from '../../core/work/duplicates/groups.ts';
import type { Likeness } from '../../core/work/duplicates/likeness.ts';
import type { FileSegment } from '../record-refs.ts';
import { pairName } from './pair-names.ts';

/** A record, and an earlier one that it seems to repeat. */
export interface Pair extends Likeness {
  first: Hit;
  second: Hit;
}

/** In the order of the segments, without the pairs whose names are in `distinct`. */
export async function findPairs(
  segments: readonly FileSegment[],
  distinct: ReadonlySet<string>,
  pause: Pause,
): Promise<Pair[]> {
  const records = await withPauses(RecordTable.of(segments.map(({ bytes }) => bytes)), pause);
  const segmentOf = new Map<Part, FileSegment | undefined>(
    records.parts.map((part, at) => [part, segments[at]]),
  );
  const hitAt = (number: number): Hit => {
    const part = records.partOf(number);
    const { file, offset } = segmentOf.get(part) as FileSegment;
    return {
      file,
      start: offset + (part.bounds[2 * (number - part.first)] as number),
      bytes: records.at(number),
    };
  };
  const areDistinct = (one: string, other: string): boolean => distinct.has(pairName(one, other));
  const groups = await withPauses(
    findDuplicates(records, distinct.size > 0 ? areDistinct : undefined),
    pause,
  );
  return groups
    .flatMap(({ pairs }) => pairs)
    .sort((a, b) => a.second - b.second)
    .map((pair) => ({ ...pair, first: hitAt(pair.first), second: hitAt(pair.second) }));
}
