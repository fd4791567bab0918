import { beforeEach, expect, test, vi } from 'vitest';

const LIBRARY = `@book{wu:99a, author = {Li Wu}, title = {Flood}, publisher = pier, year = 1999}
@book{wu:99, author = {Li Wu}, title = {Ebb}, publisher = pier, year = 1999, ids = {old-wu}}
@book{Dale+, author = {Hal Dale}, title = {Salt}, publisher = quay, year = 2001}
`;
const files = {
  'a.bib': LIBRARY,
  'strings.bib': '@string{pier = "Pier Press"}',
  refs: '%A Bo Marsh\n%T Reeds\n',
};
const titles = (output) => output.match(/(?<=^(?:\.ds \[|%)T ).*/gm);

// Each test starts as a new process does, without the importers.
beforeEach(() => vi.resetModules());

async function tool(name, argv, options = {}) {
  const { run } = await import('./testing/run.ts');
  return run((await import(`./tools/${name}.ts`))[name], argv, { files, ...options });
}

test('a key finds just its entry, and words find any', async () => {
  const input = ['wu:99', 'WU:99A', 'marsh', 'old-wu', 'wu flood']
    .map((key) => `x\n.[\n${key}\n.]\n`)
    .join('');
  const { output, diagnostics } = await tool('refer', ['-p', 'refs', '-p', 'a.bib', '-p', 'strings.bib'], {
    input,
  });
  expect(titles(output)).toEqual(['Ebb', 'Flood', 'Reeds', 'Ebb', 'Flood']);
  expect(output).toContain('.ds [I Pier Press');
  expect(diagnostics).toEqual([]);
});

test('a document names the file, and is warned only of the entries that it cites', async () => {
  const input = '.R1\ndatabase a.bib strings.bib\n.R2\nx\n.[\nDale+\n.]\n';
  const { output, diagnostics } = await tool('refer', [], { input });
  expect(titles(output)).toEqual(['Salt']);
  expect(diagnostics).toMatchObject([{ file: 'a.bib', line: 3, severity: 'warning' }]);
});

test.each([
  ['lkbib', ['-p', 'a.bib', 'wu:99'], ['Ebb']],
  ['lookbib', ['a.bib'], ['Flood']],
  ['sortbib', ['-sT', 'a.bib', 'refs'], ['Ebb', 'Flood', 'Reeds', 'Salt']],
])('%s reads it', async (name, argv, found) => {
  expect(titles((await tool(name, argv, { input: 'wu:99a\n' })).output)).toEqual(found);
});

test('an XML file is read in the code page that it declares', async () => {
  const xml = `<?xml version="1.0" encoding="windows-1251"?>
<xml><record><titles><title>Ebb \xcc\xee\xf0\xe5</title></titles></record></xml>`;
  const { output, diagnostics } = await tool('refer', ['-p', 'a.bib', '-p', 'a.xml'], {
    files: { 'a.bib': '@misc{k, title = {Salt}}', 'a.xml': Buffer.from(xml, 'latin1') },
    input: 'x\n.[\nebb\n.]\n',
  });
  expect([titles(output), diagnostics]).toEqual([['Ebb Море'], []]);
});

test('roffbib reads it', async () => {
  expect((await tool('roffbib', ['strings.bib', 'a.bib'])).output).toMatch(/Ebb.*Pier Press/s);
});

test('an index beside it changes no answer', async () => {
  const indexed = (await tool('indxbib', ['a.bib'])).files;
  const { runOn } = await import('./run-in-memory.ts');
  const { output } = await runOn(
    indexed,
    (await import('./tools/lkbib.ts')).lkbib,
    ['-p', 'a.bib', 'ebb'],
    {},
  );
  expect(titles(output)).toEqual(['Ebb']);
});

test.each([`${files.refs}\n${LIBRARY}`, `%0 Book\n${files.refs}`])(
  'what GNU refer reads stays a refer database (%#)',
  async (db) => {
    const { output } = await tool('lkbib', ['-p', 'db', 'reeds'], { files: { db } });
    expect(output).toContain(files.refs);
  },
);

test('a plain run loads no importer', async () => {
  await tool('refer', ['-p', 'refs'], { input: 'x\n.[\nmarsh\n.]\n' });
  const { loadedImporters } = await import('./other-formats.ts');
  expect(() => loadedImporters('a.bib', 'bibtex')).toThrow('convert it');
});
