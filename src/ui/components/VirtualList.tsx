import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type Ref,
  useCallback,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';

/**
 * Browsers cap an element's height, and the virtualizer's work grows with its count. So it is given a window of
 * this many rows, which slides; the rows outside are padding, squeezed to stay under the cap.
 */
const WINDOW = 2000;
const MARGIN = 100;
const MAX_PADDING = 6_000_000;

type Align = 'auto' | 'start' | 'end';

export interface VirtualListHandle {
  scrollTo(row: number, align?: Align): void;
  focus(): void;
}

interface VirtualListProps extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  count: number;
  /** A row's usual height, in pixels. Rows may differ from it. */
  estimate: number;
  children(row: number): ReactNode;
  /** Stays above the rows. It must be sticky, and as high as `estimate`. */
  head?: ReactNode;
  /** Told the first and last row that are drawn. */
  onRange?(first: number, last: number): void;
  ref?: Ref<VirtualListHandle>;
}

/** A list of any length that draws only what is on screen. Give it a role and a name; it fills a flex column. */
export function VirtualList({
  count,
  estimate,
  children,
  head,
  onRange,
  ref,
  className,
  ...rest
}: VirtualListProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [jump, setJump] = useState<{ base: number; row: number; align: Align; within: number }>();
  const size = Math.min(count, WINDOW);
  const base = Math.min(jump?.base ?? 0, count - size);
  const unit = Math.min(estimate, MAX_PADDING / Math.max(count, 1));
  const [before, after] = [base * unit, (count - base - size) * unit];
  const virtualizer = useVirtualizer({
    count: size,
    getScrollElement: () => scroller.current,
    estimateSize: () => estimate,
    getItemKey: useCallback((index: number) => base + index, [base]),
    paddingStart: before,
    paddingEnd: after,
    scrollPaddingEnd: head ? estimate : 0,
    overscan: 6,
    useFlushSync: false,
  });

  const slideTo = (row: number, align: Align, within = 0): void =>
    setJump({ base: Math.max(0, Math.min(row - WINDOW / 2, count - size)), row, align, within });
  useLayoutEffect(() => {
    if (!jump) return;
    const index = jump.row - jump.base;
    if (jump.within === 0) virtualizer.scrollToIndex(index, { align: jump.align });
    else virtualizer.scrollToOffset((virtualizer.measurementsCache[index]?.start ?? 0) + jump.within);
  }, [jump, virtualizer]);

  // Rows turn out taller than their estimate once they arrive. Whoever scrolled to the end is kept there.
  const end = useRef<{ count: number; scrollTop: number }>(undefined);
  const height = virtualizer.getTotalSize();
  useLayoutEffect(() => {
    if (end.current?.count === count) scroller.current?.scrollTo({ top: height });
  }, [height, count]);

  const scrollTo = (row: number, align: Align = 'auto'): void => {
    end.current = undefined;
    if (row >= base && row < base + size) virtualizer.scrollToIndex(row - base, { align });
    else if (row >= 0 && row < count) slideTo(row, align === 'auto' ? (row < base ? 'start' : 'end') : align);
  };
  useImperativeHandle(ref, () => ({ focus: () => scroller.current?.focus(), scrollTo }));

  // The browser would glide to the end, and stop short when the window slides on the way.
  const jumpToEnd = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || (event.key !== 'Home' && event.key !== 'End')) return;
    event.preventDefault();
    scrollTo(event.key === 'Home' ? 0 : count - 1);
  };

  const followScroll = ({ scrollTop, scrollHeight, clientHeight }: HTMLElement): void => {
    const isAtEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    if (isAtEnd) end.current = { count, scrollTop };
    else if (scrollTop < (end.current?.scrollTop ?? 0)) end.current = undefined;
    const beyond = scrollTop - (scrollHeight - after);
    const top = virtualizer.getVirtualItemForOffset(scrollTop);
    if (after > 0 && isAtEnd) slideTo(count - 1, 'end');
    else if (after > 0 && beyond >= 0) slideTo(base + size + Math.floor(beyond / unit), 'start');
    else if (scrollTop < before) slideTo(Math.floor(scrollTop / unit), 'start');
    else if (top && ((before > 0 && top.index < MARGIN) || (after > 0 && top.index > size - MARGIN))) {
      slideTo(base + top.index, 'start', scrollTop - top.start);
    }
  };

  const items = virtualizer.getVirtualItems();
  const [first, last] = [base + (items[0]?.index ?? 0), base + (items.at(-1)?.index ?? 0)];
  useEffect(() => onRange?.(first, last), [onRange, first, last]);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the caller gives it its role
    <div
      ref={scroller}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
      onKeyDown={jumpToEnd}
      {...rest}
      className={`virtual-list scrolls ${className ?? ''}`}
      onScroll={(event) => followScroll(event.currentTarget)}
    >
      {head}
      <div className="virtual-extent" role="presentation" style={{ height }}>
        {items.map(({ key, index, start }) => (
          <div
            key={key}
            ref={virtualizer.measureElement}
            className="virtual-row"
            role="presentation"
            data-index={index}
            style={{ top: start }}
          >
            {children(base + index)}
          </div>
        ))}
      </div>
    </div>
  );
}
