import { facetValues, valueKey } from '../../core/search/facets.ts';
import { type Tag, withoutTag, withTag } from '../../core/search/tags.ts';
import { type Confirm, changeIfConfirmed } from '../editing/confirm.ts';
import { rewriteRecords } from '../editing/rewrite.ts';
import type { Library } from '../library.ts';
import type { Selection } from '../record-refs.ts';
import { groupTreeOf } from './group-tree.ts';
import { firstHits, selectedHits } from './hits.ts';

const [HITS_READ, MOST_OFFERED] = [200, 20];

/** Puts a tag on the selected records, or takes it off, as one step. Gives how many that changed. */
export function tagSelected(
  library: Library,
  selection: Selection,
  tag: Tag,
  isOn: boolean,
  confirm: Confirm,
): Promise<number> {
  const label = `${isOn ? 'Tag with' : 'Take off'} “${tag.value}”`;
  return library.tasks.run(label, ({ pause }) =>
    changeIfConfirmed(library, label, confirm, async (draft) => {
      let changed = 0;
      const rewrite = (text: string): string => {
        const tagged = (isOn ? withTag : withoutTag)(text, tag);
        if (tagged !== text) changed++;
        return tagged;
      };
      await rewriteRecords(draft, await selectedHits(library, selection, pause, draft), rewrite, pause);
      return changed;
    }),
  );
}

/** The library's groups, or those of its keywords that the first hits for some typed text have. */
export async function knownTags(library: Library, facet: Tag['facet'], typed: string): Promise<string[]> {
  if (facet === 'group') return (await groupTreeOf(library.snapshot)).map(({ path }) => path);
  const hits = await firstHits(library, `keyword:"${typed.replace(/["“”]/g, ' ')}`, HITS_READ);
  const keywords = hits.flatMap(({ bytes }) => facetValues(facet, bytes));
  const fitting = keywords.filter((keyword) => valueKey(keyword).includes(valueKey(typed)));
  return [...new Map(fitting.map((keyword) => [valueKey(keyword), keyword])).values()].slice(0, MOST_OFFERED);
}
