import { useSyncExternalStore } from 'react';
import type { EditorBuffer } from './editor-buffer.ts';

/** The number of the line that the cursor is on. */
export function useCursorLine({ state }: EditorBuffer): number {
  return useSyncExternalStore(state.subscribe, () => {
    const now = state.get();
    return now?.doc.lineAt(now.selection.main.head).number ?? 1;
  });
}
