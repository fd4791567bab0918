import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { run } from '../../commands/testing/run.ts';
import { convert } from '../../commands/tools/convert.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { exportAdvice } from './unsupported-formats.ts';

test.each([
  ['# made by hand\ncff-version: 1.2.0\ntitle: ebb\n', /CFF.*BibTeX/],
  ['references:\n  - id: wu\n    title: Ebb\n    issued: 1999\n', /CSL YAML.*CSL-JSON/],
  ['<?xml version="1.0"?>\n<mods version="3.7"><titleInfo/></mods>', /MODS.*RIS/],
  ['<rdf:RDF xmlns:z="http://www.zotero.org/namespaces/export#"/>', /Zotero RDF.*BibLaTeX/],
  ['RT Journal Article\nA1 Wu,Li\nT1 Ebb\n', /RefWorks.*RIS/],
  ['\\begin{thebibliography}{1}\n', /\.bbl.*\.bib/],
  ['SQLite format 3\0\x10\0', /SQLite.*BibTeX/],
  [zipSync({ 'xl/workbook.xml': new Uint8Array(9) }), /Excel.*CSV/],
])('convert refuses a known format by name (%#)', async (file, message) => {
  const { status, diagnostics } = await run(convert, ['file'], { files: { file } });
  expect([status, diagnostics.length]).toEqual([1, 1]);
  expect(diagnostics[0].message).toMatch(message);
});

test.each([
  'name: build\non:\n  - push\n',
  '<svg xmlns:dc="http://purl.org/dc/elements/1.1/"/>',
  'We read <mods> files.\n',
  '\\documentclass{article}\n\\begin{thebibliography}{1}\n',
])('%j is no such format', (text) => {
  expect(exportAdvice(encodeUtf8(text))).toBeUndefined();
});
