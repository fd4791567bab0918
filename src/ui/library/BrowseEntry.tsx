import { type DragEvent, type HTMLAttributes, type ReactElement, useState } from 'react';
import type { Tag } from '../../core/search/tags.ts';
import { numberText } from '../../library/page/text.ts';
import type { Selection } from '../../library/record-refs.ts';
import { useStore } from '../bridge/store.ts';
import { Button } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { clauseFor, toggled } from './narrowing.ts';
import { chooseTag, dragStore, setTag } from './tagging.ts';
import { setText } from './use-question.ts';

type DropProps = HTMLAttributes<HTMLElement> & { 'data-over'?: boolean };

/** The attributes of something that records can be dropped on. */
function useDrop(take?: (selection: Selection, count: number) => void): DropProps {
  const [isOver, setOver] = useState(false);
  if (!take) return {};
  const accept = (event: DragEvent): void => {
    if (!dragStore.get()) return;
    event.preventDefault();
    setOver(true);
  };
  return {
    'data-over': isOver || undefined,
    onDragEnter: accept,
    onDragOver: accept,
    onDragLeave: () => setOver(false),
    onDrop(event) {
      const dragged = dragStore.get();
      event.preventDefault();
      setOver(false);
      dragStore.set(undefined);
      if (dragged) take(dragged.selection, dragged.count);
    },
  };
}

interface BrowseEntryProps {
  search: string;
  /** The part of a search that it stands for. */
  filter: string;
  count: number;
  /** What records that are dropped on it get. */
  tag?: Tag;
  children: string;
}

export function BrowseEntry({ search, filter, count, tag, children }: BrowseEntryProps): ReactElement {
  const drop = useDrop(tag && ((selection) => setTag(selection, tag)));
  const isChosen = clauseFor(search, filter) !== undefined;
  return (
    <Button
      className={count === 0 ? 'quiet browse-entry muted' : 'quiet browse-entry'}
      aria-pressed={isChosen}
      title={children}
      // Narrowing to none would be a dead end, so such an entry starts afresh.
      onClick={() => setText(toggled(count === 0 && !isChosen ? '' : search, filter))}
      {...drop}
    >
      <span dir="auto">{children}</span> {isChosen && <Icon name="close" />}
      <span className="browse-count">{numberText(count)}</span>
    </Button>
  );
}

/** Shown while records are dragged. */
export function NewTagTarget({ facet }: Pick<Tag, 'facet'>): ReactElement | undefined {
  const drop = useDrop((selection, count) => chooseTag(selection, count, facet));
  return (
    useStore(dragStore) && (
      <div className="browse-target" {...drop}>
        New {facet}…
      </div>
    )
  );
}
