/** Files of other formats as refer databases in memory. `other-formats.ts` loads this when a run first needs it. */

import type { Diagnostic } from '../core/diagnostic.ts';
import { type Conversion, Import, type ImportSource } from '../core/exchange/import.ts';
import type { Database, Hit } from '../core/index/database.ts';
import { withKeys } from '../core/index/hunt/citation-keys.ts';
import { Collection } from '../core/index/hunt/collection.ts';
import { selfIndexingDatabase } from '../core/index/hunt/scan-database.ts';
import { sourceOf } from '../core/index/segments.ts';
import { cached } from '../core/lists.ts';
import { once } from '../core/once.ts';
import { concatBytes } from '../core/text/bytes.ts';
import { encodeUtf8 } from '../core/text/encoding.ts';
import type { Context } from './command.ts';

export interface Converted {
  /** A refer database. */
  bytes: Uint8Array;
  /** By a record's offset there, the line on which its entry starts. */
  lines: Map<number, number>;
  /** Errors and warnings, in line order. */
  problems: Diagnostic[];
}

function converted(conversion: Conversion): Converted {
  const records: Uint8Array[] = [];
  const lines = new Map<number, number>();
  let size = 0;
  for (const record of conversion.records()) {
    if (!record) continue;
    const bytes = encodeUtf8(`${record}\n`);
    lines.set(size, conversion.line);
    records.push(bytes);
    size += bytes.length;
  }
  const problems = conversion.report().diagnostics.filter(({ severity }) => severity !== 'note');
  return { bytes: concatBytes(records), lines, problems };
}

/** Converts `wanted`, which may use the `@string`s and `crossref`s of any of `all`. */
export function convertAmong(all: readonly ImportSource[], wanted = all): Map<ImportSource, Converted> {
  const job = new Import(all);
  for (const _ of job.prepare());
  const conversions = job.conversions.filter(({ file }) => wanted.includes(file));
  return new Map(conversions.map((conversion) => [conversion.file, converted(conversion)]));
}

/** The files of other formats that one run has named. They are converted at the first search, so together. */
class NamedFiles {
  readonly sources: ImportSource[] = [];
  private readonly results = new Map<ImportSource, Converted>();

  get(source: ImportSource): Converted {
    const waiting = this.sources.filter((each) => !this.results.has(each));
    if (waiting.includes(source))
      for (const [file, result] of convertAmong(this.sources, waiting)) this.results.set(file, result);
    return this.results.get(source) as Converted;
  }
}

const runs = new WeakMap<Context, NamedFiles>();

/** The warnings about each entry, by the line on which it starts. */
function warningsByEntry({ lines, problems }: Converted): Map<number, Diagnostic[]> {
  const starts = [...lines.values()];
  const byEntry = new Map<number, Diagnostic[]>();
  let at = 0;
  for (const problem of problems.filter(({ severity }) => severity === 'warning')) {
    while ((starts[at + 1] ?? Number.POSITIVE_INFINITY) <= (problem.line ?? 0)) at++;
    cached(byEntry, starts[at] ?? 0, () => []).push(problem);
  }
  return byEntry;
}

/**
 * Some files to search, of which those with a format are converted. An entry that was left out is always reported;
 * the warnings about another only if it is found, since a paper cites few of a library's entries.
 */
export function importedDatabase(
  files: readonly (ImportSource | Omit<ImportSource, 'format'>)[],
  context: Context,
): Database {
  const named = cached(runs, context, () => new NamedFiles());
  const foreign = files.filter((file) => 'format' in file);
  named.sources.push(...foreign);
  const load = once(() => {
    const results = new Map(foreign.map((file) => [file.name, named.get(file)]));
    for (const { problems } of results.values())
      for (const problem of problems)
        if (problem.severity === 'error') context.report({ ...problem, severity: 'warning' });
    const sources = files.map(({ name, bytes }) => sourceOf(name, results.get(name)?.bytes ?? bytes));
    const warnings = new Map([...results].map(([name, result]) => [name, warningsByEntry(result)]));
    return { results, warnings, database: withKeys(selfIndexingDatabase(new Collection(sources))) };
  });
  const entryLine = ({ file, start }: Hit): number | undefined => load().results.get(file)?.lines.get(start);
  const warned = (hits: Hit[]): Hit[] => {
    for (const hit of hits) {
      const warnings = load()
        .warnings.get(hit.file)
        ?.get(entryLine(hit) ?? 0);
      for (const warning of warnings?.splice(0) ?? []) context.report(warning);
    }
    return hits;
  };
  return {
    files: files.map(({ name }) => name),
    find: (...search) => warned(load().database.find(...search)),
    withKey: (key) => warned(load().database.withKey(key)),
    records: () => warned([...load().database.records()]),
    lineOf: (hit) => entryLine(hit) ?? load().database.lineOf(hit),
  };
}
