// Whole lists in a CSL style, for the Bibliography tab. A job worker formats them.

import { proxy } from 'comlink';
import { withPauses } from '../../core/pause.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { textsOf } from '../../core/styles/csl/list.ts';
import type { Marked } from '../../core/styles/csl/marked.ts';
import type { CslStyle } from '../../core/styles/csl/style.ts';
import { JobWorker } from '../jobs/job-worker.ts';
import type { Task, Tasks } from '../tasks.ts';

interface List {
  records: RecordList;
  style: CslStyle;
  texts: Promise<Marked[]>;
  isDone: boolean;
  hasFailed?: boolean;
  task?: Task;
}

export class CslLists {
  private readonly tasks: Tasks;
  private list?: List;
  /** It is kept for as long as the style is, since it has started its engine. */
  private readonly worker = new JobWorker();

  constructor(tasks: Tasks) {
    this.tasks = tasks;
  }

  isDone(records: RecordList, style: CslStyle): boolean {
    return this.list?.records === records && this.list.style === style && this.list.isDone;
  }

  /** Until this is called, a list that has failed or been cancelled is not begun again by a question that was waiting. */
  allowRetry(): void {
    if (this.list?.hasFailed) this.list = undefined;
  }

  /** To ask for another list cancels this one. */
  textsOf(records: RecordList, style: CslStyle): Promise<Marked[]> {
    if (this.list?.records === records && this.list.style === style) return this.list.texts;
    if (!this.list?.isDone || this.list.style !== style) this.stop();
    const list: List = { records, style, isDone: false, texts: Promise.resolve([]) };
    this.list = list;
    list.texts = this.tasks.run('Formatting', (task) => this.format(list, task));
    list.texts.catch(() => {
      if (this.list !== list) return;
      this.stop();
      this.list = { ...list, hasFailed: true };
    });
    return list.texts;
  }

  /** Ends the work, and frees the engine's memory. */
  stop(): void {
    this.list?.task?.cancel();
    this.worker.release();
    this.list = undefined;
  }

  private async format(list: List, task: Task): Promise<Marked[]> {
    list.task = task;
    const records = await withPauses(textsOf(list.records), () => task.pause());
    const progress = proxy((done: number) => void task.pause(done, 1).catch(() => {}));
    const texts = await this.worker.run((job) => job.call('formatList', list.style, records, progress), task);
    list.isDone = true;
    return texts;
  }
}
