import { type KeyboardEvent, type MouseEvent, type ReactElement, type RefObject, useId } from 'react';
import { placeKey, searchOf } from '../../library/page/search.ts';
import type { RecordRef, Selection } from '../../library/record-refs.ts';
import type { Listed } from '../../library/services/search.ts';
import { worker } from '../bridge/worker.ts';
import { Icon } from '../components/Icon.tsx';
import { VirtualList, type VirtualListHandle } from '../components/VirtualList.tsx';
import { deleteRecords, editRecord } from '../editing/actions.ts';
import { openText } from '../files/file-actions.tsx';
import { copyCitation } from './citing.ts';
import { checkedCount, extend, isChecked, NO_PICKS, type Picks, selectionOf, toggle } from './picks.ts';
import { TableCells, TableHead } from './ResultTable.tsx';
import { RowText } from './RowText.tsx';
import { chooseTag, startDrag } from './tagging.ts';
import type { Picker } from './use-picks.ts';
import type { Shown } from './use-results.ts';

/** In pixels: two lines of a reference, and one of the table. */
const [PROSE_HEIGHT, TABLE_HEIGHT] = [60, 28];

interface ResultListProps {
  shown: Shown;
  picker: Picker;
  cursor: Listed | undefined;
  list: RefObject<VirtualListHandle | null>;
  onRange(first: number, last: number): void;
  /** The user wants to go back to the search box. */
  onLeave(): void;
}

function targetOf(
  { key, currentTarget }: KeyboardEvent,
  row: number,
  length: number,
  height: number,
): number | undefined {
  const page = Math.max(1, Math.floor(currentTarget.clientHeight / height) - 1);
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -length, End: length }[key];
  return step === undefined ? undefined : Math.max(0, Math.min(row + step, length - 1));
}

export function ResultList({ shown, picker, cursor, list, onRange, onLeave }: ResultListProps): ReactElement {
  const { question, length, from, rows, isTable } = shown;
  const height = isTable ? TABLE_HEIGHT : PROSE_HEIGHT;
  const { picks, set } = picker;
  const id = useId();
  const hasRecords = question.scope === 'references';
  const checked = checkedCount(picks, length);

  const moveTo = (row: number, extendsRun: boolean): void => {
    const picksAt = (head: Listed | undefined): Picks =>
      extendsRun && hasRecords && cursor && head ? extend(picks, cursor, head) : { ...picks, cursor: head };
    const ref = rows[row - from]?.ref;
    set(ref ? picksAt({ row, ref }) : worker.search.recordAt(question, row).then(picksAt));
    list.current?.scrollTo(row);
  };
  const edit = ({ ref }: Listed): void => void editRecord(ref).then((saved) => saved && picker.follow(saved));
  /** The checked records, or else one. */
  const chosen = (ref: RecordRef, isAlone = checked === 0): [Selection, number] =>
    isAlone ? [{ records: [ref] }, 1] : [selectionOf(picks, searchOf(question)), checked];
  const remove = async ({ ref }: Listed): Promise<void> => {
    if ((await deleteRecords(chosen(ref)[0])) && checked > 0) set(NO_PICKS);
  };

  const actionOf = (event: KeyboardEvent, at: Listed): (() => void) | undefined => {
    const { key, shiftKey } = event;
    const hasCommand = event.ctrlKey || event.metaKey;
    const target = targetOf(event, at.row, length, height);
    if (key === 'ArrowUp' && at.row === 0 && !shiftKey) return onLeave;
    if (target !== undefined) return () => moveTo(target, shiftKey);
    if (key === 'Escape') return checked > 0 ? () => set({ ...NO_PICKS, cursor: at }) : onLeave;
    if (key === 'Enter') return () => (hasRecords ? copyCitation(at.ref) : openText(at.ref.file));
    if (!hasRecords) return undefined;
    if (key === ' ') return () => set(toggle(picks, at));
    if (key === 'Delete' || (key === 'Backspace' && hasCommand)) return () => remove(at);
    if (key === 'a' && hasCommand) return () => set({ ...NO_PICKS, cursor: at, run: 'all' });
    if (key === 't' && !hasCommand) return () => chooseTag(...chosen(at.ref));
    return key === 'e' && !hasCommand ? () => edit(at) : undefined;
  };
  const handleKey = (event: KeyboardEvent): void => {
    const action =
      cursor && !event.altKey && event.target === event.currentTarget ? actionOf(event, cursor) : undefined;
    if (!action) return;
    event.preventDefault();
    action();
  };

  const handleClick = (event: MouseEvent, at: Listed): void => {
    const isOnBox = (event.target as Element).closest('.hit-check') !== null;
    const hasCommand = event.ctrlKey || event.metaKey;
    // The row that the user was on is the first of those that Ctrl adds to.
    const before = hasCommand && checked === 0 && picks.cursor?.row !== at.row && picks.cursor;
    if (!hasRecords || !(event.shiftKey || hasCommand || isOnBox)) set({ ...NO_PICKS, cursor: at });
    else if (event.shiftKey) set(extend(picks, cursor ?? at, at));
    else set(toggle(before ? toggle(picks, before) : picks, at));
    // On a narrow screen the pane that opens may cover the row.
    const { currentTarget } = event;
    requestAnimationFrame(() => currentTarget.scrollIntoView({ block: 'nearest' }));
  };

  const drawRow = (row: number): ReactElement => {
    const content = rows[row - from];
    if (!content) return <div className="hit" style={{ height }} />;
    const at = { row, ref: content.ref };
    const isCurrent = row === cursor?.row;
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions lint/a11y/useAriaPropsSupportedByRole: the list takes the focus and the keys
      <div
        key={placeKey(at.ref)}
        id={`${id}-${row}`}
        className={`hit${isCurrent ? ' current' : ''}${isChecked(picks, row) ? ' checked' : ''}`}
        {...(isTable
          ? { role: 'row', 'aria-rowindex': row + 2 }
          : { role: 'option', 'aria-posinset': row + 1, 'aria-setsize': shown.isCounted ? length : -1 })}
        aria-selected={checked > 0 ? isChecked(picks, row) : isCurrent}
        draggable={hasRecords}
        onDragStart={(event) => startDrag(event, ...chosen(at.ref, !isChecked(picks, row)))}
        onMouseDown={(event) => event.shiftKey && getSelection()?.removeAllRanges()}
        onClick={(event) => handleClick(event, at)}
      >
        {hasRecords && (
          <span className="hit-check" aria-hidden="true">
            <Icon name="check" />
          </span>
        )}
        {content.cells ? <TableCells cells={content.cells} /> : <RowText row={content} />}
      </div>
    );
  };

  return (
    <VirtualList
      ref={list}
      className={`hits${isTable ? ' table' : ''}${length === 0 ? ' none' : checked > 0 ? ' checking' : ''}`}
      role={isTable ? 'grid' : 'listbox'}
      aria-rowcount={isTable ? (shown.isCounted ? length + 1 : -1) : undefined}
      head={isTable && length > 0 && <TableHead question={question} />}
      aria-label="Results"
      aria-busy={!shown.isSettled}
      data-query={question.text}
      aria-multiselectable={hasRecords}
      aria-activedescendant={cursor && rows[cursor.row - from] ? `${id}-${cursor.row}` : undefined}
      tabIndex={length > 0 ? 0 : -1}
      count={length}
      estimate={height}
      onRange={onRange}
      onKeyDown={handleKey}
    >
      {drawRow}
    </VirtualList>
  );
}
