import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sharedPath } from '../testing/peers.ts';
import { detectFormat } from './detect.ts';
import { importFiles } from './import.ts';
import { importAll, imported, recordsOf, source } from './testing/convert.ts';
import { SAMPLES } from './testing/samples.ts';

const PIECES = [
  ...'{}[]()<>"\\$%@#,=&;:^_~.\n \ufdd0',
  '\n\n',
  ' and ',
  '\\emph',
  "\\'",
  '<i>',
  '</i>',
  '&#10;',
  '\\n',
  'ER  -',
];

describe.each(Object.entries(SAMPLES))('%s', (format, sample) => {
  test('gives the fields that the other formats give', async () => {
    const { field, problems } = await imported(format, sample);
    expect([...'ATJD'].map(field)).toEqual([
      ['Zoë Möller', 'Bo Marsh'],
      ['Café Tides', 'Ebb'],
      ['Harbour Notes', 'Harbour Notes'],
      ['2001', '2002'],
    ]);
    expect(problems).toEqual([]);
  });

  test('damage never throws, splits a record, or lets an escape or a request through', async () => {
    const edit = fc.tuple(fc.nat(sample.length), fc.nat(6), fc.constantFrom('', ...PIECES));
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 12 }), async (edits) => {
        const damaged = edits.reduce(
          (text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut),
          sample,
        );
        const { whole: text, report } = await imported(format, damaged);
        expect(recordsOf(text)).toHaveLength(report.records);
        expect(text).not.toMatch(/^[.']|^%. ["'.]|[\ufdd0-\ufdef]/m);
        expect(text.replace(/\\(?:[e& ud]|f[IRBP]|f\(BI|s-2|s0)/g, '')).not.toContain('\\');
      }),
      { numRuns: 400 },
    );
  });

  test('a file that is read in passages gives what its parts give', async () => {
    const { text } = await imported(format, sample);
    for (const long of [sample.repeat(500), sample.replaceAll('\n', '\r\n').repeat(500)])
      expect((await imported(format, long)).text).toBe(Array(500).fill(text).join('\n'));
  });

  test('reports its progress, and can be cancelled', async () => {
    const files = [source(format, sample.repeat(1500))];
    const steps = [];
    await importFiles(files, async (done, total) => steps.push(done / total));
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBeGreaterThan(steps[0]);
    expect(steps.at(-1)).toBeLessThanOrEqual(1);
    await expect(importFiles(files, () => Promise.reject(new Error('cancelled')))).rejects.toThrow(
      'cancelled',
    );
  });
});

test('a record past the limit is refused by name, and the rest are kept', async () => {
  const { field, report } = await imported('enw', `%0 Book\n%X ${'é'.repeat(600_000)}\n\n%0 Book\n%T B\n`);
  expect(field('T')).toEqual(['B']);
  expect(report.diagnostics).toMatchObject([
    { line: 1, message: expect.stringContaining('limit for a record is 1 MB') },
  ]);
});

test.skipIf(!sharedPath('corpus'))('real files give every record that they hold', async () => {
  const rows = readFileSync(sharedPath('corpus/README.md'), 'utf8').matchAll(
    /^\| (\S+\.(bib|ris|json|xml|enw)) \|[^|]*\|[^|]*\| (\d+) \|/gm,
  );
  const files = Array.from(rows, ([, name, ending, count]) => {
    const bytes = readFileSync(sharedPath(`corpus/${ending === 'enw' ? 'databases' : 'imports'}/${name}`));
    return { name, bytes, format: detectFormat(bytes), count: Number(count) };
  });
  const results = await importAll(files);
  expect(files.length).toBeGreaterThan(0);
  expect(results.map(({ name, text, report }) => [name, recordsOf(text).length, report.entries])).toEqual(
    files.map(({ name, count }) => [name, count, count]),
  );
});
