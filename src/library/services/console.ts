import { proxy } from 'comlink';
import { messageLine } from '../../commands/run.ts';
import { type Completion, complete } from '../../commands/shell/complete.ts';
import { type Diagnostic, diagnosticOf } from '../../core/diagnostic.ts';
import type { Host } from '../console/line.ts';
import type { Printed } from '../console/screen.ts';
import { applyWrites, type Write } from '../console/workspace.ts';
import { filesOf } from '../context.ts';
import { JobWorker } from '../jobs/job-worker.ts';
import { Cancelled, type Task } from '../tasks.ts';
import { Service } from './service.ts';

const INTERRUPTED = 130;
const LABEL_LENGTH = 60;

/** The tools, run over the library's files. */
export class ConsoleService extends Service {
  private readonly worker = new JobWorker();
  private task?: Task;

  /** Gives the exit status. */
  async run(line: string, print: Host['print'], ask: Host['ask']): Promise<number> {
    const { library } = this;
    const shown = line.length > LABEL_LENGTH ? `${line.slice(0, LABEL_LENGTH)}…` : line;
    const save = async (writes: Write[]): Promise<Diagnostic | undefined> => {
      if (writes.length === 0) return undefined;
      return library
        .change(`Run ${shown}`, (draft) => applyWrites(draft, writes))
        .then(() => undefined, diagnosticOf);
    };
    try {
      const { status, writes } = await library.tasks.run(`Running ${shown}`, (task) =>
        this.#runJob(line, task, { print, ask, save }),
      );
      const refusal = await save(writes);
      if (refusal) await print([{ stream: 'messages', text: messageLine('sh', refusal) }]);
      return refusal ? 1 : status;
    } catch (error) {
      if (error instanceof Cancelled) return INTERRUPTED;
      throw error;
    }
  }

  stop(): void {
    this.task?.cancel();
  }

  complete(line: string): Promise<Completion> {
    return complete(line, filesOf(this.library.snapshot));
  }

  #runJob(
    line: string,
    task: Task,
    { print, ask, save }: Omit<Host, 'updateIndex'>,
  ): Promise<{ status: number; writes: Write[] }> {
    const { library } = this;
    this.task = task;
    return this.worker.run(async (job) => {
      // A browser may let a worker that it has been told to end run on for a moment.
      const serve = async <T>(act: () => Promise<T>): Promise<T> => {
        task.signal.throwIfAborted();
        const result = await act();
        await job.send(library);
        return result;
      };
      const host: Host = {
        print: async (printed: Printed[]) => (task.signal.aborted ? undefined : print(printed)),
        save: (writes) => serve(() => save(writes)),
        ask: (prompt) => serve(() => task.whileWaiting(ask(prompt))),
        updateIndex: () => serve(() => library.references.rebuild(task)),
      };
      await job.send(library);
      return job.call('runLine', line, proxy(host));
    }, task);
  }
}
