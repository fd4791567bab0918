import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Catalogue } from './catalogue.ts';
import { CitationWriter } from './citations.ts';
import { moved } from './disambiguation.ts';
import { Engine } from './engine.ts';
import { loadStyle } from './style.ts';
import { readCatalogue } from './testing/catalogue.ts';

const sources = { catalogue: new Catalogue(readCatalogue), readFile: () => undefined };
const writerFor = async (name) =>
  new CitationWriter(await Engine.start(await loadStyle(name, undefined, sources)));

/** Works that are easily taken for each other. */
const RECORDS = [
  'Li Wu',
  'Li Wu',
  'Al Wu',
  'Li Wu|Al Ao|Al Bo',
  'Li Wu|Al Ao|Al Co',
  'Eve Stone',
  'Bo Marsh',
].flatMap((names, at) =>
  [1982, 1990].map(
    (year) => `%A ${names.replaceAll('|', '\n%A ')}\n%T Nets ${at % 5}\n%I P${at}\n%D ${year}\n`,
  ),
);

const mention = fc.record(
  { record: fc.constantFrom(...RECORDS), locator: fc.constantFrom('4', '5') },
  { requiredKeys: ['record'] },
);
const edit = fc.tuple(
  fc.nat(8),
  fc.nat(2),
  fc.array(fc.array(mention, { minLength: 1, maxLength: 3 }), { maxLength: 3 }),
);

function sectionOf(groups, hasNotes) {
  return { groups: groups.map((mentions, at) => ({ mentions, note: hasNotes ? at + 1 : 0 })), listed: [] };
}

const STYLES =
  'elsevier-harvard apa-5th-edition modern-language-association ieee vancouver-alphabetical oscola';

test.each((process.env.STYLES ?? STYLES).split(' '))(
  'after any edits, %s writes what it would have written afresh',
  async (name) => {
    const [kept, { engine }] = [await writerFor(name), await writerFor(name)];
    const hasNotes = engine.style.root.attrs.class === 'note';
    const property = fc.property(fc.array(edit, { minLength: 2, maxLength: 6 }), (edits) => {
      const groups = [];
      for (const [at, count, added] of edits) {
        groups.splice(at, count, ...added);
        kept.beginRun();
        engine.clear();
        const section = sectionOf(groups, hasNotes);
        expect(kept.write(section)).toEqual(new CitationWriter(engine).write(section));
      }
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 6) });
  },
);

test('the same citations are not given to the engine again', async () => {
  const writer = await writerFor('ieee');
  const section = sectionOf([[{ record: RECORDS[0] }]], false);
  const first = writer.write(section);
  const run = vi.spyOn(writer.engine, 'run');
  writer.beginRun();
  expect(writer.write(structuredClone(section))).toEqual(first);
  expect(run).not.toHaveBeenCalled();
});

test.each([
  ['abcde', 'axbde', ''],
  ['abcde', 'dabce', 'd'],
  ['abcde', 'dbcae', 'da'],
])('from %s to %s, only %j has to be sorted again', (old, fresh, expected) => {
  expect([...moved([...old], [...fresh])].join('')).toBe(expected);
});
