import type { ReactElement } from 'react';
import type { Tag } from '../../core/search/tags.ts';
import type { Work } from '../../core/work/work.ts';
import { valueFilter } from '../../library/page/search.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { Button } from '../components/controls.tsx';
import { Icon, IconButton } from '../components/Icon.tsx';
import { chooseTag, setTag } from './tagging.ts';
import { searchFor } from './use-question.ts';

const MOST_TAGS = 200;

/** A record's groups and keywords. Each leads to the records that share it, and can be taken off. */
export function Tags({ work, record }: { work: Work; record: RecordRef }): ReactElement {
  const selection = { records: [record] };
  const tagsOf = (facet: Tag['facet'], values: string[]): Tag[] =>
    [...new Set(values)].filter(Boolean).map((value) => ({ facet, value }));
  const tags = [...tagsOf('group', work.groups), ...tagsOf('keyword', work.keywords)].slice(0, MOST_TAGS);
  return (
    <div className="pane-part">
      <h3 className="eyebrow">Tags</h3>
      <div className="tags">
        {tags.map(({ facet, value }) => (
          <span key={`${facet} ${value}`} className={`tag ${facet}`}>
            <Button
              title={`Show the references with this ${facet}`}
              onClick={() => searchFor(valueFilter(facet, value))}
            >
              {facet === 'group' ? value.replaceAll(' > ', ' › ') : value}
            </Button>
            <IconButton
              icon="close"
              label={`Take off the ${facet} ${value}`}
              title="Take off"
              onClick={({ currentTarget }) => {
                currentTarget.closest('.tags')?.querySelector<HTMLElement>('.new-tag')?.focus();
                setTag(selection, { facet, value }, false);
              }}
            />
          </span>
        ))}
        <Button className="quiet new-tag" onClick={() => chooseTag(selection, 1)}>
          <Icon name="plus" />
          Tag…
        </Button>
      </div>
    </div>
  );
}
