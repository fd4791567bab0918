// Long work that pauses, so that it can show progress and be cancelled.

/** What long work awaits now and then, with how far it has come if it knows. It throws to cancel the work. */
export type Pause = (done?: number, total?: number) => Promise<void>;

/** Long work that stops every few milliseconds, with the share of it that is done, from 0 to 1. */
export type Steps<Result> = Generator<number, Result>;

/** Does all the steps without a pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Does all the steps, awaiting `pause` between them. */
export async function withPauses<Result>(steps: Steps<Result>, pause?: Pause): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pause?.(step.value, 1);
  }
}

/** Cuts `0..length` into ranges of at most `size`. */
export function* ranges(length: number, size: number): Generator<[start: number, end: number]> {
  for (let start = 0; start < length; start += size) yield [start, Math.min(length, start + size)];
}
