/** The user's own references, for the benchmarks to repeat to size. */

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lastValue, parseFields, recordTexts, valuesOf } from '../src/core/records/record.ts';
import type { Reference } from './database.ts';
import { outputOf } from './processes.ts';

/** GNU's words are ASCII, so only those can be asked of both. */
function asciiWords(text: string): string[] {
  return text.split(/[\s,:;.-]+/).filter((word) => /^[A-Za-z]{3,}$/.test(word));
}

function referenceOf(text: string): Reference {
  const fields = parseFields(text);
  return {
    surnames: valuesOf(fields, 'A').flatMap((name) => asciiWords(name).slice(-1)),
    titleWords: asciiWords(lastValue(fields, 'T')),
    year: Number(/\b\d{4}\b/.exec(lastValue(fields, 'D'))?.[0]),
    text: text.replace(/\n?$/, '\n'),
  };
}

/** The records of a file in any format that `convert` reads, or of all the files in a folder. */
export function readReferences(path: string, scratchFolder: string): Reference[] {
  const files = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  const argv = ['convert', '--to', 'refer', ...files.map((file) => resolve(file))];
  return Array.from(recordTexts(outputOf({ by: 'us', argv, folder: scratchFolder })), referenceOf);
}
