import { type Steps, withPauses } from '../../core/pause.ts';
import { Cancelled, yieldTurn } from '../tasks.ts';

/** How long a keystroke may have to wait for the worker, in milliseconds. */
const SLICE = 4;

/** Something to await between steps of work. It lets messages through, and throws once the work is not wanted. */
export function pauseBetweenSlices(isWanted: () => boolean): () => Promise<void> {
  let sliceEnd = performance.now() + SLICE;
  return async () => {
    if (performance.now() < sliceEnd) return;
    await yieldTurn();
    if (!isWanted()) throw new Cancelled('superseded');
    sliceEnd = performance.now() + SLICE;
  };
}

/** Does all the steps, with such pauses. */
export function inSlices<T>(steps: Steps<T>, isWanted = (): boolean => true): Promise<T> {
  return withPauses(steps, pauseBetweenSlices(isWanted));
}
