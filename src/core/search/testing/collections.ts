import { buildIndex } from '../../index/build.ts';
import { Collection } from '../../index/hunt/collection.ts';
import { source } from '../../index/testing/texts.ts';

/** A database from rows in which a semicolon ends a line. */
export const databaseOf = (...rows) => rows.map((row) => `${row.replaceAll(';', '\n')}\n`).join('\n');

export const noPause = async () => {};

/** Some files, given as `{ name: text }`, with an index. */
export async function indexed(files, settings = {}) {
  const sources = Object.entries(files).map(([name, text]) => source(name, text));
  return new Collection(sources, await buildIndex(sources, settings, { pause: noPause }));
}
