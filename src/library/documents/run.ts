import type { Context } from '../../commands/command.ts';
import { openDatabase } from '../../commands/databases.ts';
import { readText } from '../../commands/read.ts';
import { settingsOf } from '../../commands/refer/options.ts';
import { processDocuments } from '../../commands/refer/process.ts';
import { diagnosticOf } from '../../core/diagnostic.ts';
import type { Database, SearchSettings } from '../../core/index/database.ts';
import { checkSize } from '../../core/limits.ts';
import type { Document, Extras, Problem, Result } from '../../core/refer/job.ts';
import { databasesOf, readingContext } from '../context.ts';
import type { Library } from '../library.ts';
import type { Shelf } from '../shelf.ts';
import { type Job, type Plan, planOf } from './job.ts';

/** What a job's citations are looked up in. */
export interface Scope {
  databases: Database[];
  /** The files named, or undefined where the whole library is searched. */
  files?: string[];
  settings: SearchSettings;
}

/** One run of refer over the files of a shelf. */
export class Run {
  readonly plan: Plan;
  readonly result: Result;
  private readonly library: Library;
  private readonly shelf: Shelf;
  /** The databases that the flags and commands named. */
  private readonly named = new Set<string>();

  constructor(library: Library, shelf: Shelf, job: Job, extras: Extras = {}) {
    this.library = library;
    this.shelf = shelf;
    this.plan = planOf(job, shelf.files.keys());
    const { args, operands, fault } = this.plan;
    const context = this.context();
    const refusals: Problem[] = [];
    if (fault) refusals.push({ severity: 'error', code: 'bad-options', message: `Options: ${fault}` });
    const documents = operands.flatMap(({ path }): Document[] => {
      try {
        checkSize('document', context.files.info(path)?.size ?? 0, { file: path });
        return [{ name: path, text: readText(path, context) }];
      } catch (error) {
        refusals.push({ ...diagnosticOf(error), file: path });
        return [];
      }
    });
    const result = processDocuments(args, documents, context, extras);
    const failed = result.failed || refusals.length > 0;
    this.result = { ...result, failed, diagnostics: [...refusals, ...result.diagnostics] };
  }

  /** The library's name for a path that the job or a document gives; the path itself if there is no such file. */
  readonly fileOf = (path: string): string => this.plan.folder.resolve(path) ?? path;

  /** The clean text of a file that a `.so` line names. */
  readonly readFile = (path: string): string => readText(path, this.context());

  scope(): Scope {
    const context = readingContext(this.library, this.shelf);
    const files = [...this.named].filter((name) => this.shelf.files.has(name));
    const settings = settingsOf(this.plan.args).search;
    if (files.length === 0) return { databases: [databasesOf(this.library, this.shelf).all()], settings };
    return { databases: files.map((name) => openDatabase(name, context)), files, settings };
  }

  private context(): Context {
    const { files, ...context } = readingContext(this.library, this.shelf);
    const databases = context.library ?? databasesOf(this.library, this.shelf);
    const named = (path: string): Database | undefined => {
      this.named.add(this.fileOf(path));
      return databases.named(this.fileOf(path));
    };
    return {
      ...context,
      files: {
        ...files,
        read: (path) => files.read(this.fileOf(path)),
        info: (path) => files.info(this.fileOf(path)),
      },
      library: { ...databases, named },
    };
  }
}
