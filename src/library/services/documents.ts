import type { DocumentAnswers } from '../documents/answers.ts';
import type { Job } from '../documents/job.ts';
import type { Suggestion } from '../documents/suggestions.ts';
import { applyTyping, editorText, type Typing } from '../documents/typing.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { type Connection, JobWorker, Superseded } from '../jobs/job-worker.ts';
import { type Project, projectOf } from '../project/project.ts';
import { citedFor } from '../search/cited.ts';
import { Cancelled } from '../tasks.ts';
import { Service } from './service.ts';

/** A writer may pause for long, and a first proof is slow. In milliseconds. */
const IDLE_TIME = 600_000;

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
  readonly suggestion = this.#asking('suggestion', { isDeliberate: true });
  readonly citing = this.#asking('citing', { isDeliberate: true });
  readonly export = this.#asking('export', { isDeliberate: true });
  readonly cleanCopy = this.#asking('cleanCopy', { isDeliberate: true });
  readonly cited = this.#asking('cited', { isDeliberate: true });
  private readonly worker = new JobWorker(IDLE_TIME);
  /** Of all the questions that are out. */
  private asked = new AbortController();
  /** The job that the page shows, as JSON. */
  private shown = '';
  /** The last whose run was ended because another was shown. The questions that wait about it are dropped. */
  private superseded = '';
  /** The files as they were when the user stopped the run. */
  private stoppedAt?: WeakRef<FileSnapshot>;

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
    return this.#asking('search', { isDeliberate: true })(job, words, cited);
  }

  /** Says which job the page shows. A long run of any other is ended. */
  show(job: Job): void {
    if (this.shown === JSON.stringify(job)) return;
    this.shown = JSON.stringify(job);
    this.worker.resetStaleLimit();
    this.resume();
  }

  /** Ends the run. What the page asks unprompted is `Cancelled` until a file or the job changes, or `resume`. */
  stop(): void {
    this.stoppedAt = new WeakRef(this.library.snapshot);
    this.asked.abort(new Cancelled('stopped'));
    this.asked = new AbortController();
  }

  resume(): void {
    this.stoppedAt = undefined;
  }

  /** A deliberate question is the user's own, and is answered whatever the page shows or has stopped. */
  #asking<Name extends keyof DocumentAnswers>(
    question: Name,
    { isDeliberate = false } = {},
  ): DocumentAnswers[Name] {
    const ask = async (job: Job, ...args: unknown[]): Promise<unknown> => {
      const { library } = this;
      const isShown = (): boolean => JSON.stringify(job) === this.shown;
      let { snapshot } = library;
      if (!isDeliberate && this.stoppedAt?.deref() === snapshot) throw new Cancelled('stopped');
      const answer = async (connection: Connection): Promise<unknown> => {
        if (!isDeliberate && !isShown() && JSON.stringify(job) === this.superseded)
          throw new Superseded('superseded');
        snapshot = library.snapshot;
        await connection.send(library);
        return connection.call('answer', question, [job, ...args]);
      };
      const isStale = (): boolean => snapshot !== library.snapshot || !(isDeliberate || isShown());
      return this.worker.run(answer, { signal: this.asked.signal, isStale }).catch((error: unknown) => {
        if (!(error instanceof Superseded)) throw error;
        if (isDeliberate || isShown()) return ask(job, ...args);
        this.superseded = JSON.stringify(job);
        throw error;
      });
    };
    return ask as DocumentAnswers[Name];
  }
}
