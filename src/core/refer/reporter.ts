import { diagnosticOf } from '../diagnostic.ts';
import { plural } from '../text/plural.ts';
import type { Location } from './document/location.ts';
import type { Problem } from './job.ts';

/** Nobody reads more, and the wrong file could give millions. */
const MAX_PROBLEMS = 10_000;

/** Collects the problems of a run. */
export class Reporter {
  readonly problems: Problem[] = [];
  /** Some input could not be used at all. */
  failed = false;
  private count = 0;

  error(code: string, message: string, where?: Location): void {
    this.add({ severity: 'error', code, message }, where);
  }

  warn(code: string, message: string, where?: Location): void {
    this.add({ severity: 'warning', code, message }, where);
  }

  /** Runs an action that may throw an `InputError`, which is reported at `where` and fails the run. */
  attempt<T>(action: () => T, where?: Location): T | undefined {
    try {
      return action();
    } catch (error) {
      const problem = diagnosticOf(error);
      const named = problem.file === undefined ? problem.message : `${problem.file}: ${problem.message}`;
      this.problems.push(where ? { ...problem, ...where, message: named } : problem);
      this.failed = true;
      return undefined;
    }
  }

  private add(problem: Problem, where?: Location): void {
    if (this.count < MAX_PROBLEMS) this.problems.push({ ...problem, ...where });
    if (this.count++ !== MAX_PROBLEMS) return;
    const message = `there are more than ${plural(MAX_PROBLEMS, 'problem')}; the rest are not listed`;
    this.problems.push({ severity: 'note', code: 'more-problems', message });
  }
}
