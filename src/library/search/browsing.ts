/** What the Browse navigation lists for a search. */

import { type Commonest, type Counted, countHits } from '../../core/search/counts.ts';
import { valueKey, withParents } from '../../core/search/facets.ts';
import type { Group } from '../../core/search/groups.ts';
import type { Library } from '../library.ts';
import { Cancelled } from '../tasks.ts';
import { papersIn } from './cited.ts';
import { groupTreeOf } from './group-tree.ts';
import type { Listing } from './listing.ts';
import { inSlices } from './time-slices.ts';

export interface Browsing extends Record<'author' | 'journal' | 'keyword', Commonest> {
  /** All the library's, so that a record can be dragged to any. */
  groups: (Group & { count: number })[];
  /** In order. */
  years: [year: number, count: number][];
  /** Those that cite anything. */
  papers: Counted[];
  neverCited: number;
}

/** `wanted` is text that the authors, journals, keywords and groups must have. */
export async function browse(
  library: Library,
  listing: Listing,
  wanted: string,
  isWanted: () => boolean,
): Promise<Browsing> {
  const [{ snapshot }, { results }] = [library, listing];
  const [listed, papers] = [await groupTreeOf(snapshot), await papersIn(library, snapshot)];
  await listing.advance(() => !isWanted());
  if (!isWanted()) throw new Cancelled('superseded');
  const counts = await inSlices(countHits(results, papers?.cited, wanted), isWanted);
  const { groups, years, cited, ...others } = counts;
  const found = listed.filter(({ name }) => valueKey(name).includes(valueKey(wanted)));
  const shown = new Set(found.flatMap(({ path }) => withParents(path)).map(valueKey));
  return {
    ...others,
    groups: listed
      .filter(({ path }) => shown.has(valueKey(path)))
      .map((group) => ({ ...group, count: groups.get(valueKey(group.path)) ?? 0 })),
    years: [...years].sort((a, b) => a[0] - b[0]),
    papers: Array.from(papers?.cited.keys() ?? [], (value) => ({ value, count: cited.get(value) ?? 0 })),
  };
}
