// Makes the proof follow the cursor, and the cursor follow a click in the proof.

import { type MouseEvent, type RefObject, useEffect, useEffectEvent, useRef } from 'react';
import type { Proof } from '../../core/proof/proof.ts';
import { goToLine } from '../editor/setup.ts';
import type { DocumentSession } from './document-session.ts';
import { useCursorLine } from './editor-buffer.ts';
import { blockAt, sourceOf } from './matching-places.ts';

/** The elements of the proof's blocks, in the order of its `places`. */
function elementsOf(region: HTMLElement): Element[] {
  return [...region.querySelectorAll('.proof-blocks')].flatMap(({ children }) => [...children]);
}

/** Brings a point of a block into view unless it is there. `share` is how far down the block it is. */
function reveal(region: HTMLElement, block: Element, share: number): void {
  const { top, height } = block.getBoundingClientRect();
  const y = top + height * share - region.getBoundingClientRect().top;
  if (y < 0 || y > region.clientHeight - 48) region.scrollTop += y - region.clientHeight / 3;
}

/** How much of a block's text stands before a click. */
function offsetOf(block: Element): number {
  const { focusNode, focusOffset = 0 } = getSelection() ?? {};
  if (!focusNode || !block.contains(focusNode)) return 0;
  const before = new Range();
  before.setStart(block, 0);
  before.setEnd(focusNode, focusOffset);
  return before.toString().length;
}

/** Marks the block that the cursor is in, and gives what a click in the proof does. */
export function useFollowing(
  region: RefObject<HTMLElement | null>,
  { buffer, file, plan, openPart }: DocumentSession,
  proof: Proof | undefined,
): (event: MouseEvent) => void {
  const line = useCursorLine(buffer);
  /** What the proof was last scrolled for. One who reads it is left in peace while the file changes elsewhere. */
  const revealed = useRef('');
  const follow = useEffectEvent(() => {
    const source = buffer.state.get()?.doc;
    if (!region.current || !proof || !source) return undefined;
    const elements = elementsOf(region.current);
    const paths = new Set(proof.places.map((place) => place.file));
    const own = [...paths].filter((path) => plan.folder.resolve(path) === file?.name);
    const blocks = proof.places.flatMap((place, at) => {
      const element = elements[at];
      return element && own.includes(place.file)
        ? { line: place.line, element, text: () => element.textContent }
        : [];
    });
    const found = blockAt(blocks, source, line);
    if (!found) return undefined;
    const { element } = found.block;
    const cause = `${file?.id} ${line}`;
    if (cause !== revealed.current || buffer.view?.hasFocus) reveal(region.current, element, found.share);
    revealed.current = cause;
    element.toggleAttribute('data-at-cursor', true);
    return () => element.removeAttribute('data-at-cursor');
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: each of these may move the cursor to another block
  useEffect(() => follow(), [proof, line, file?.id]);

  return ({ target }) => {
    const isOtherwiseMeant =
      (target as Element).closest('a, summary, button') || !getSelection()?.isCollapsed;
    if (!region.current || isOtherwiseMeant) return;
    const elements = elementsOf(region.current);
    const at = elements.findIndex((element) => element.contains(target as Node));
    const [block, place] = [elements[at], proof?.places[at]];
    if (!block || !place) return;
    const offset = offsetOf(block);
    openPart(place.file, (view) => {
      const { line: found, column } = sourceOf(view.state.doc, place.line, block.textContent, offset);
      goToLine(view, found, column);
    });
  };
}
