// Which of the paper's views are on the screen. A wide one has the source beside the proof or the roff; a phone has one of the three.

import { useSyncExternalStore } from 'react';
import { flushSync } from 'react-dom';
import { setParams, useParams } from '../app/route.ts';
import { Store, useStore } from '../bridge/store.ts';

export type Output = 'proof' | 'roff';

const narrow = matchMedia('(max-width: 48rem)');

/** On a phone, the source covers the output. */
export const sourceInFront = new Store(false);

function onWidth(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

/** It is there at once, so that it can take the focus. */
export function showSource(): void {
  flushSync(() => sourceInFront.set(true));
}

export function showOutput(output: Output): void {
  sourceInFront.set(false);
  setParams('document', { view: output === 'proof' ? undefined : output });
}

/** `front` is the one that a phone shows; on a wide screen it is the output. */
export function useViews(): { output: Output; front: Output | 'source' } {
  const output = useParams('document').view === 'roff' ? 'roff' : 'proof';
  const isNarrow = useSyncExternalStore(onWidth, () => narrow.matches);
  return { output, front: useStore(sourceInFront) && isNarrow ? 'source' : output };
}
