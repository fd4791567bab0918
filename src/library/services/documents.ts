import type { DocumentAnswers } from '../documents/answers.ts';
import type { Job } from '../documents/job.ts';
import type { Suggestion } from '../documents/suggestions.ts';
import { applyTyping, editorText, type Typing } from '../documents/typing.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { type Connection, JobWorker } from '../jobs/job-worker.ts';
import { type Project, projectOf } from '../project/project.ts';
import { citedFor } from '../search/cited.ts';
import { Cancelled } from '../tasks.ts';
import { Service } from './service.ts';

// In milliseconds.
const IDLE_TIME = 600_000;
const LEAST_PATIENCE = 1000;
const WATCH_INTERVAL = 100;

/** The Document tab. Whatever needs a run of refer is answered by a job worker, about the files as they are stored now. */
export class DocumentService extends Service {
  readonly report = this.#asking('report');
  readonly output = this.#asking('output');
  readonly place = this.#asking('place');
  readonly citedAt = this.#asking('citedAt');
  readonly choices = this.#asking('choices');
  readonly labels = this.#asking('labels');
  readonly proofUpdate = this.#asking('proofUpdate');
  readonly groffCommand = this.#asking('groffCommand');
  readonly suggestion = this.#asking('suggestion', 'even if stopped');
  readonly citing = this.#asking('citing', 'even if stopped');
  readonly export = this.#asking('export', 'even if stopped');
  readonly cleanCopy = this.#asking('cleanCopy', 'even if stopped');
  readonly cited = this.#asking('cited', 'even if stopped');
  private readonly worker = new JobWorker(IDLE_TIME);
  /** Of all the questions that are out. */
  private asked = new AbortController();
  /** The job that the page shows, as JSON. */
  private shown = '';
  /** The files as they were when the user stopped the run. */
  private stoppedAt?: WeakRef<FileSnapshot>;
  /** How long a run may take before an edit ends it. */
  private patience = LEAST_PATIENCE;

  read(id: string): { text: string; revision: string } | undefined {
    const { snapshot } = this.library;
    const file = snapshot.withId(id);
    return file && { text: editorText(snapshot.bytes(file.name)), revision: file.revision };
  }

  /** False if the file was changed or removed elsewhere, and is left so. */
  type(typing: Typing): Promise<boolean> {
    return this.library.type((draft) => applyTyping(draft, typing));
  }

  project(): Project {
    return projectOf(this.library.snapshot);
  }

  async search(job: Job, words: string): Promise<Suggestion[]> {
    const cited = await citedFor(words, this.library, this.library.snapshot);
    return this.#asking('search', 'even if stopped')(job, words, cited);
  }

  /** Says which job the page shows. A long run of any other is ended. */
  show(job: Job): void {
    if (this.shown === JSON.stringify(job)) return;
    this.shown = JSON.stringify(job);
    this.patience = LEAST_PATIENCE;
    this.resume();
  }

  /** Ends the run. What the page asks unprompted is `Cancelled` until a file or the job changes, or `resume`. */
  stop(): void {
    this.stoppedAt = new WeakRef(this.library.snapshot);
    this.patience = LEAST_PATIENCE;
    this.#end('stopped');
  }

  resume(): void {
    this.stoppedAt = undefined;
  }

  #end(why: 'stopped' | 'superseded'): void {
    this.asked.abort(new Cancelled(why));
    this.asked = new AbortController();
  }

  #asking<Name extends keyof DocumentAnswers>(
    question: Name,
    when?: 'even if stopped',
  ): DocumentAnswers[Name] {
    const ask = async (job: Job, ...args: unknown[]): Promise<unknown> => {
      if (!when && this.stoppedAt?.deref() === this.library.snapshot) throw new Cancelled('stopped');
      const { signal } = this.asked;
      try {
        return await this.worker.run(signal, (connection) =>
          this.#answer(connection, signal, question, job, args),
        );
      } catch (error) {
        if (signal.reason?.message !== 'superseded' || JSON.stringify(job) !== this.shown) throw error;
        return ask(job, ...args);
      }
    };
    return ask as DocumentAnswers[Name];
  }

  /**
   * Ending the worker loses the CSL engine and the parts of the proof, which make the next run quick. So a stale run
   * is ended only once it has cost more than those did, and typing cannot keep a long first run from ever finishing.
   */
  async #answer(
    connection: Connection,
    signal: AbortSignal,
    question: keyof DocumentAnswers,
    job: Job,
    args: unknown[],
  ): Promise<unknown> {
    const { snapshot } = this.library;
    const start = performance.now();
    const watch = setInterval(() => {
      const [spent, isShown] = [performance.now() - start, JSON.stringify(job) === this.shown];
      if (signal.aborted) clearInterval(watch);
      else if (spent > this.patience && (!isShown || snapshot !== this.library.snapshot)) {
        if (isShown) this.patience = 2 * spent;
        this.#end('superseded');
      }
    }, WATCH_INTERVAL);
    try {
      await connection.send(this.library);
      return await connection.call('answer', question, [job, ...args]);
    } finally {
      clearInterval(watch);
      this.patience = Math.max(this.patience, performance.now() - start);
    }
  }
}
