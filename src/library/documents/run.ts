import type { Context } from '../../commands/command.ts';
import { readText } from '../../commands/read.ts';
import { processDocuments } from '../../commands/refer/process.ts';
import { processInStyle } from '../../commands/refer/styled.ts';
import { diagnosticOf } from '../../core/diagnostic.ts';
import type { Database } from '../../core/index/database.ts';
import { checkSize } from '../../core/limits.ts';
import type { Document, Problem, Result } from '../../core/refer/job.ts';
import type { StyleExtras } from '../../core/refer/refer.ts';
import type { Naming } from '../../core/styles/csl/naming.ts';
import { type LibraryView, readingContext } from '../context.ts';
import { type Job, type Plan, planOf } from './job.ts';
import { withSearchCache } from './search-cache.ts';

export interface JobExtras extends StyleExtras {
  /** Why the CSL style that the options name cannot be used. */
  refusal?: Problem;
  naming?: Naming;
}

/** What makes a run follow the CSL style that a job's options name, if they name one. */
export async function cslExtrasOf(library: LibraryView, job: Job): Promise<JobExtras | undefined> {
  const { args, folder } = planOf(job, library.snapshot.files.keys());
  const name = args.value('--csl');
  if (name === undefined) return undefined;
  const { cslExtras } = await import('../../commands/refer/csl.ts');
  try {
    return await cslExtras(folder.resolve(name) ?? name, args, readingContext(library));
  } catch (error) {
    return { refusal: diagnosticOf(error) };
  }
}

/** One run of refer over the library's files. */
export class Run {
  readonly plan: Plan;
  readonly result: Result;
  /** That of its CSL style. */
  readonly naming?: Naming;
  /** All the library's databases, whichever of them the job searches. */
  readonly everything: Database;
  /** The paths of the files and databases that it opened, as they were written. */
  readonly pathsRead = new Set<string>();
  private readonly context: Context;
  /** What kept a file or an option from being used at all. */
  private readonly refusals: Problem[] = [];

  /** `extras` take the place of a style that the options name. */
  constructor(library: LibraryView, job: Job, extras?: JobExtras) {
    const { files, library: databases, ...context } = readingContext(library);
    const { collection } = databases;
    const { fileOf, refusals } = this;
    const open = (path: string): string => {
      this.pathsRead.add(path);
      return fileOf(path);
    };
    this.plan = planOf(job, library.snapshot.files.keys());
    this.naming = extras?.naming;
    this.everything = withSearchCache(databases.all(), collection);
    this.context = {
      ...context,
      files: { ...files, read: (path) => files.read(open(path)), info: (path) => files.info(fileOf(path)) },
      library: {
        collection,
        all: () => this.everything,
        named(path) {
          const database = databases.named(open(path));
          return database && withSearchCache(database, collection);
        },
      },
    };
    const { fault } = this.plan;
    if (fault) refusals.push({ severity: 'error', code: 'bad-options', message: `in the options: ${fault}` });
    if (extras?.refusal) refusals.push(extras.refusal);
    const result = this.process(extras);
    const failed = result.failed || refusals.length > 0;
    this.result = { ...result, failed, diagnostics: [...refusals, ...result.diagnostics] };
  }

  /** The library's name for a path that the job or a document gives; the path itself if there is no such file. */
  readonly fileOf = (path: string): string => this.plan.folder.resolve(path) ?? path;

  /** The clean text of a file that the job or a `.so` line names. */
  readonly readFile = (path: string): string => {
    checkSize('document', this.context.files.info(path)?.size ?? 0, { file: path });
    return readText(path, this.context);
  };

  private process(extras?: StyleExtras): Result {
    const { args, operands } = this.plan;
    const documents = operands.flatMap(
      ({ path }): Document | [] => this.attempt(() => ({ name: path, text: this.readFile(path) })) ?? [],
    );
    const isStyled = !extras && args.has('--style');
    const styled = isStyled && this.attempt(() => processInStyle(args, documents, this.context));
    return styled || processDocuments(args, documents, this.context, extras);
  }

  private attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.refusals.push(diagnosticOf(error));
      return undefined;
    }
  }
}
