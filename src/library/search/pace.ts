import type { Steps } from '../../core/index/steps.ts';
import { Cancelled, yieldTurn } from '../tasks.ts';

/** How long a keystroke may have to wait for the worker, in milliseconds. */
const SLICE = 4;

/** Does the steps in slices, with other messages let through between. Throws `Cancelled` once it is not wanted. */
export async function paced<T>(steps: Steps<T>, isWanted = (): boolean => true): Promise<T> {
  for (;;) {
    const end = performance.now() + SLICE;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    await yieldTurn();
    if (!isWanted()) throw new Cancelled('superseded');
  }
}
