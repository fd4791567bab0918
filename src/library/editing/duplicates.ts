import { InputError } from '../../core/diagnostic.ts';
import type { Pause } from '../../core/pause.ts';
import { shortName } from '../../core/search/row.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Likeness } from '../../core/work/duplicates/likeness.ts';
import { agree, mergeRecords } from '../../core/work/duplicates/merge.ts';
import type { Draft } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { allSegments, locate, type Place, placeKey, type RecordRef, refOf } from '../record-refs.ts';
import { followedFiles } from '../state.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { pairName } from './pair-names.ts';
import { findPairs, type Pair } from './pairs.ts';
import { DISTINCT_SETTING } from './review.ts';
import { rewriteRecords } from './rewrite.ts';

export interface PairView {
  index: number;
  records: (RecordRef & { line: number })[];
  likeness: Likeness;
}

/** One of the library's likely duplicates, and how many there are. */
export interface DuplicateView {
  total: number;
  certain: number;
  /** How many of the certain pairs can be merged unseen. */
  mergeable: number;
  /** How many of those have no field that differs. */
  agreeing: number;
  /** How many pairs the user has said are not duplicates. */
  distinct: number;
  pair?: PairView;
}

function distinctIn(value: unknown): string[] {
  return Array.isArray(value) ? value.map(String) : [];
}

/** Of the certain pairs, all, or only those in which no field differs. */
export type BulkMerge = 'certain' | 'agreeing';

/** What merging many pairs does: each record's new text, or undefined where it goes. */
type Plan = Map<string, { place: Place; text: string | undefined }>;

async function planMerges(pairs: readonly Pair[], which: BulkMerge, pause: Pause): Promise<Plan> {
  const plan: Plan = new Map();
  for (const { first, second } of pairs) {
    const [kept, other] = [plan.get(placeKey(first))?.text ?? textOf(first.bytes), textOf(second.bytes)];
    if (which === 'agreeing' && !agree(kept, other)) continue;
    plan.set(placeKey(first), { place: first, text: mergeRecords(kept, other) });
    plan.set(placeKey(second), { place: second, text: undefined });
    await pause();
  }
  return plan;
}

function removedBy(plan: Plan): number {
  return [...plan.values()].filter(({ text }) => text === undefined).length;
}

function carryOut(draft: Draft, plan: Plan, pause?: Pause): Promise<void> {
  const places = Array.from(plan.values(), ({ place }) => place);
  return rewriteRecords(draft, places, (_, place) => plan.get(placeKey(place))?.text, pause);
}

/** The last search, for paging through it. It goes when its snapshot does. */
const searches = new WeakMap<FileSnapshot, { distinct: string; pairs: Pair[]; agreeing: number }>();

/** The pairs that may be merged unseen: the certain ones, in files that can be changed. */
function mergeablePairs(library: Library, pairs: readonly Pair[]): Pair[] {
  const followed = followedFiles(library.stored.state);
  return pairs.filter(
    ({ first, second, isCertain }) => isCertain && !followed.has(first.file) && !followed.has(second.file),
  );
}

/** The pair at `wanted`, or the last. */
export async function viewDuplicate(library: Library, wanted: number, pause: Pause): Promise<DuplicateView> {
  const { snapshot } = library;
  const distinct = distinctIn(library.setting(DISTINCT_SETTING, []));
  let found = searches.get(snapshot);
  if (found?.distinct !== distinct.join()) {
    const pairs = await findPairs(allSegments(snapshot), new Set(distinct), pause);
    const agreeing = removedBy(await planMerges(mergeablePairs(library, pairs), 'agreeing', pause));
    found = { distinct: distinct.join(), pairs, agreeing };
    searches.set(snapshot, found);
  }
  const { pairs, agreeing } = found;
  const certain = pairs.filter(({ isCertain }) => isCertain).length;
  const mergeable = mergeablePairs(library, pairs).length;
  const counts = { total: pairs.length, certain, mergeable, agreeing, distinct: distinct.length };
  const index = Math.min(wanted, counts.total - 1);
  const pair = pairs[index];
  if (!pair) return counts;
  const { first, second, ...likeness } = pair;
  const records = [first, second].map((hit) => ({
    ...refOf(hit),
    line: snapshot.lineAt(hit.file, hit.start),
  }));
  return { ...counts, pair: { index, records, likeness } };
}

/** Gives `kept` the merged text, and removes `other`. */
export function mergePair(
  library: Library,
  kept: RecordRef,
  other: RecordRef,
  text: string,
  confirm: Confirm,
): Promise<void> {
  return changeIfConfirmed(library, `Merge ${shortName(text)}`, confirm, (draft) => {
    const [stays, goes] = [locate(draft, kept), locate(draft, other)];
    const plan: Plan = new Map();
    plan.set(placeKey(stays), { place: stays, text }).set(placeKey(goes), { place: goes, text: undefined });
    // Of two copies that are word for word alike, another tab may have left only one.
    if (plan.size < 2)
      throw new InputError('record-changed', 'one of the two has been removed since they were shown');
    return carryOut(draft, plan);
  });
}

/** Merges the certain pairs as one step. Gives their number. */
export function mergeAll(library: Library, which: BulkMerge, confirm: Confirm): Promise<number> {
  return library.tasks.run('Merging', ({ pause }) =>
    changeIfConfirmed(library, 'Merge duplicates', confirm, async (draft) => {
      const distinct = new Set(distinctIn(draft.settings.get(DISTINCT_SETTING)));
      const pairs = mergeablePairs(library, await findPairs(allSegments(draft), distinct, pause));
      const plan = await planMerges(pairs, which, pause);
      await carryOut(draft, plan, pause);
      return removedBy(plan);
    }),
  );
}

export function markDistinct(library: Library, first: RecordRef, second: RecordRef): Promise<void> {
  return library.change('', ({ settings }) => {
    settings.set(DISTINCT_SETTING, [
      ...new Set([...distinctIn(settings.get(DISTINCT_SETTING)), pairName(first.text, second.text)]),
    ]);
  });
}
