/** Tagging records, by dragging them or in a dialog. The work is in `TagDialog.tsx`, which loads on first use. */

import type { DragEvent } from 'react';
import type { Tag } from '../../core/search/tags.ts';
import { plural } from '../../library/page/text.ts';
import type { Selection } from '../../library/record-refs.ts';
import { reportError } from '../app/notices.ts';
import { Store } from '../bridge/store.ts';

/** The records that are being dragged. */
export const dragStore = new Store<{ selection: Selection; count: number } | undefined>(undefined);

export function setTag(selection: Selection, tag: Tag, isOn = true): void {
  import('./TagDialog.tsx').then((flows) => flows.applyTag(selection, tag, isOn)).catch(reportError);
}

export function chooseTag(selection: Selection, count: number, facet?: Tag['facet']): void {
  import('./TagDialog.tsx').then((flows) => flows.openTagDialog(selection, count, facet)).catch(reportError);
}

export function startDrag({ dataTransfer }: DragEvent, selection: Selection, count: number): void {
  const label = Object.assign(document.createElement('div'), {
    className: 'drag-label',
    textContent: plural(count, 'reference'),
  });
  document.body.append(label);
  dataTransfer.setDragImage(label, -12, 0);
  dataTransfer.setData('application/x-refer-records', '');
  dataTransfer.effectAllowed = 'copy';
  requestAnimationFrame(() => label.remove());
  dragStore.set({ selection, count });
  // The row itself may be scrolled away by then.
  for (const type of ['dragend', 'pointerdown'])
    addEventListener(type, () => dragStore.set(undefined), { once: true });
}
