// Whole lists in a CSL style, for the Bibliography tab. Another worker formats them, and is ended to cancel.

import { proxy, type Remote, wrap } from 'comlink';
import { InputError } from '../../core/diagnostic.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { withPauses } from '../../core/steps.ts';
import { textsOf } from '../../core/styles/csl/list.ts';
import type { Marked } from '../../core/styles/csl/marked.ts';
import type { CslStyle } from '../../core/styles/csl/style.ts';
import { Cancelled, type Task, type Tasks } from '../tasks.ts';
import type { ListFormatter } from './list-formatter.ts';

/** How often it is seen whether the work has been cancelled, in milliseconds. */
const WATCH_INTERVAL = 100;

interface List {
  records: RecordList;
  style: CslStyle;
  texts: Promise<Marked[]>;
  isDone: boolean;
  hasFailed?: boolean;
  task?: Task;
}

interface Helper {
  style: CslStyle;
  worker: Worker;
  formatter: Remote<ListFormatter>;
}

export class CslLists {
  private readonly tasks: Tasks;
  private list?: List;
  /** It is kept for as long as the style is, since it has started its engine. */
  private helper?: Helper;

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
    if (!this.list?.isDone || this.helper?.style !== style) this.stop();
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
    if (this.list?.task) this.list.task.cancelled = true;
    this.helper?.worker.terminate();
    this.helper = undefined;
    this.list = undefined;
  }

  private helperFor(style: CslStyle): Helper {
    if (this.helper) return this.helper;
    const worker = new Worker(new URL('../../../workers/csl.ts', import.meta.url), { type: 'module' });
    this.helper = { style, worker, formatter: wrap(worker) };
    return this.helper;
  }

  private async format(list: List, task: Task): Promise<Marked[]> {
    list.task = task;
    const records = await withPauses(textsOf(list.records), () => task.pause());
    if (task.cancelled) throw new Cancelled('cancelled');
    const { worker, formatter } = this.helperFor(list.style);
    let done = 0;
    let watch: ReturnType<typeof setInterval> | undefined;
    const stopped = new Promise<never>((_, reject) => {
      watch = setInterval(() => task.pause(done, 1).catch(reject), WATCH_INTERVAL);
      worker.onerror = () =>
        reject(new InputError('csl-failed', 'the worker that formats the list has stopped'));
    });
    const progress = proxy((fraction: number) => {
      done = fraction;
    });
    const result = await Promise.race([formatter.format(list.style, records, progress), stopped]).finally(
      () => clearInterval(watch),
    );
    if (!Array.isArray(result)) throw new InputError(result.code, result.message, result);
    list.isDone = true;
    return result;
  }
}
