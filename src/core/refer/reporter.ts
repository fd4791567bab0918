import { diagnosticOf, type Severity } from '../diagnostic.ts';
import type { Problem } from './job.ts';
import type { Location } from './location.ts';

/** Collects the problems of a run. */
export class Reporter {
  readonly problems: Problem[] = [];
  /** Some input could not be used at all. */
  failed = false;

  error(code: string, message: string, where?: Location): void {
    this.add('error', code, message, where);
  }

  warn(code: string, message: string, where?: Location): void {
    this.add('warning', code, message, where);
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

  private add(severity: Severity, code: string, message: string, where?: Location): void {
    this.problems.push({ ...where, severity, code, message });
  }
}
