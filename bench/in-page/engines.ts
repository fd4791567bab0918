import { Index } from 'flexsearch';
import MiniSearch from 'minisearch';
import { buildIndexAtOnce } from '../../src/core/index/build.ts';
import { DEFAULT_SEARCH } from '../../src/core/index/database.ts';
import { findCitation } from '../../src/core/index/hunt/citation.ts';
import { Collection } from '../../src/core/index/hunt/collection.ts';
import { cutBetweenItems } from '../../src/core/index/segments.ts';
import { encodeUtf8 } from '../../src/core/text/encoding.ts';
import { queriesFor, referenceAt } from '../database.ts';

// A worker that builds one engine's index and asks it the queries, on one thread. Each engine is given the records
// in the form that it wants, outside the time, and all match whole words, so that their hits can be compared.

type Search = (query: string) => number[];
/** Prepares the records, and gives the function that builds the index. A search gives the records' ids. */
type Engine = (texts: string[]) => () => Search;

const withoutNames = (texts: string[]): string[] => texts.map((text) => text.replace(/^%. /gm, ''));
const words = (text: string): string[] => text.toLowerCase().match(/[a-z0-9]+/g) ?? [];

const ENGINES: Record<string, Engine> = {
  ours(texts) {
    const segments = cutBetweenItems(encodeUtf8(texts.join('\n'))).map((bytes, n) => ({
      id: String(n),
      bytes,
    }));
    return () => {
      const sources = [{ name: 'refs', segments }];
      const databases = [new Collection(sources, buildIndexAtOnce(sources)).database()];
      const settings = { ...DEFAULT_SEARCH, truncate: 100 };
      return (query) => findCitation(databases, query, settings).hits.map((hit) => hit.start);
    };
  },
  FlexSearch(texts) {
    const plain = withoutNames(texts);
    return () => {
      const index = new Index({ tokenize: 'strict', encode: words });
      for (const [n, text] of plain.entries()) index.add(n, text);
      return (query) => index.search(query, { limit: texts.length }).map(Number);
    };
  },
  MiniSearch(texts) {
    const documents = withoutNames(texts).map((text, id) => ({ id, text }));
    return () => {
      const index = new MiniSearch({
        fields: ['text'],
        tokenize: words,
        searchOptions: { combineWith: 'AND' },
      });
      index.addAll(documents);
      return (query) => index.search(query).map(({ id }) => Number(id));
    };
  },
};

self.onmessage = ({
  data: { name, records, count },
}: MessageEvent<{ name: string; records: number; count: number }>) => {
  const texts = Array.from({ length: records }, (_, n) => referenceAt(n).text);
  const build = ENGINES[name]?.(texts);
  if (!build) throw new Error(`no engine ${name}`);
  const queries = queriesFor({ records }, count);
  const start = performance.now();
  const search = build();
  const built = performance.now();
  const found = queries.map(search);
  const query = (performance.now() - built) / count;
  // The peers know a record by its number, and we by its offset.
  let end = 0;
  const offsets = texts.map(({ length }) => {
    end += length + 1;
    return end - length - 1;
  });
  const offsetOf = (id: number): number => (name === 'ours' ? id : (offsets[id] ?? -1));
  postMessage({
    build: built - start,
    query,
    hits: found
      .map((hits) =>
        hits
          .map(offsetOf)
          .sort((a, b) => a - b)
          .join(),
      )
      .join(';'),
  });
};
