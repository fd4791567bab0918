/** Reads the files that are to be indexed or searched. */

import { diagnosticOf } from '../../core/diagnostic.ts';
import { detectFormat } from '../../core/exchange/detect.ts';
import { FORMAT_NAMES } from '../../core/exchange/formats.ts';
import { exportAdvice } from '../../core/exchange/unsupported-formats.ts';
import type { Source } from '../../core/index/database.ts';
import { cutBetweenItems, sourceOf } from '../../core/index/segments.ts';
import { checkSize, LIMITS } from '../../core/limits.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { countLineEnds } from '../../core/text/bytes.ts';
import type { Context } from '../command.ts';
import { readUtf8 } from '../read.ts';

/** A file that has been read. */
export interface TextFile extends Source {
  /** Where it was found, which may not be its `name`. */
  readonly path: string;
  /** All its segments, in UTF-8. */
  readonly bytes: Uint8Array;
}

/** Refuses a record that is past the limit. */
export function checkRecordSizes(path: string, bytes: Uint8Array, runs = cutBetweenItems(bytes)): void {
  for (const run of runs) {
    if (run.length <= LIMITS.record) continue;
    for (const item = new ItemCursor(run); item.nextRecord(); ) {
      if (item.end - item.start <= LIMITS.record) continue;
      const line = countLineEnds(bytes, run.byteOffset - bytes.byteOffset + item.start) + 1;
      checkSize('record', item.end - item.start, { file: path, line });
    }
  }
}

/** Cuts a file into segments. Unless it is to be one item, refuses a record that is past the limit. */
export function textFile(path: string, bytes: Uint8Array, wholeFiles = false): TextFile {
  const runs = cutBetweenItems(bytes);
  if (!wholeFiles) checkRecordSizes(path, bytes, runs);
  return { ...sourceOf(path, bytes, runs), path, bytes };
}

/** The files that can be read. The others are reported. */
export function readFiles(paths: readonly string[], wholeFiles: boolean, context: Context): TextFile[] {
  return [...new Set(paths)].flatMap((path) => {
    try {
      return textFile(path, readUtf8(path, context), wholeFiles);
    } catch (error) {
      context.report(diagnosticOf(error));
      return [];
    }
  });
}

/** Says so if a file that was named as a database is none. */
export function checkIsDatabase(
  { path: file, bytes }: Pick<TextFile, 'path' | 'bytes'>,
  context: Context,
): void {
  const format = detectFormat(bytes);
  if (format && format !== 'refer') {
    const message = `this is ${FORMAT_NAMES[format]}, not a refer database; convert it with: convert --to refer ${file}`;
    context.report({ file, severity: 'warning', code: 'not-a-database', message });
  } else if (!new ItemCursor(bytes).nextRecord()) {
    const message =
      bytes.length === 0
        ? 'this file is empty'
        : (exportAdvice(bytes) ?? 'no records here: no line starts with %, as in %A or %T');
    context.report({ file, severity: 'warning', code: 'no-records', message });
  }
}
