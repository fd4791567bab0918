import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hasProgram } from '../testing/peers.ts';
import { exported, imported } from './testing/convert.ts';

const r = String.raw;
const pipe = (input, program, ...args) =>
  execFileSync(program, args, { input, encoding: 'utf8', stdio: 'pipe' });

const RECORD = r`%L tide
%A Ludwig van\ Beek
%A Zo\(:e García\ Márquez
%T Ebb & 50% of \fIflow\fP
%J Harbour Notes
%V 3
%P 11-15
%D 2013
%U https://doi.org/10.1000/a_b
`;

for (const [format, program] of [
  ['bibtex', 'bib2xml'],
  ['ris', 'ris2xml'],
  ['enw', 'end2xml'],
]) {
  test.skipIf(!hasProgram(program))(`bibutils reads our ${format}`, () => {
    const mods = pipe(exported(RECORD, format), program, '-i', 'utf8');
    const texts = (element) =>
      Array.from(mods.matchAll(new RegExp(`<${element}\\b[^>]*>([^<]+)</`, 'g')), (found) => found[1]);
    expect(mods).toContain('<mods ID="tide">');
    expect(mods).toContain('10.1000/a_b<');
    expect(texts('namePart')).toEqual(['Ludwig', 'van Beek', 'Zoë', 'García Márquez']);
    expect(texts('title')).toEqual(['Ebb &amp; 50% of flow', 'Harbour Notes']);
    expect(['dateIssued', 'number', 'start', 'end'].flatMap(texts)).toEqual(['2013', '3', '11', '15']);
  });
}

test.skipIf(!hasProgram('refer') || !hasProgram('groff'))(
  'GNU refer and groff print imported text as it was meant',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'exchange-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { text } = await imported(
      'bibtex',
      r`@book{b, author = {van Beek, Ludwig}, title = {On \emph{Homo} now}, publisher = {Quay}, year = 2001}
      @misc{a, author = {Marsh, Jr., Guy}, note = {"C:\textbackslash fIx" on \emph{it}}}
      @misc{c, author = {Brinch Hansen, Per}, note = {.so x}}`,
    );
    writeFileSync(join(folder, 'db'), text);
    const roff = pipe(
      `.nr LL 20i\n.R1\nsort A\nreverse A\nbibliography ${join(folder, 'db')}\n.R2\n`,
      'refer',
    );
    // Underlined letters, which are the italic ones, are put in capitals.
    const page = pipe(roff, 'groff', '-ms', '-Tascii', '-P-cb').replace(/_[\b](.)/g, (_, letter) =>
      letter.toUpperCase(),
    );
    expect(page.replace(/ +/g, ' ').match(/^\d\..*/gm)).toEqual([
      '1. Brinch Hansen, Per. .so x.',
      r`2. Marsh, Guy, Jr.. "C:\fIx" on IT.`,
      '3. van Beek, Ludwig, ON Homo NOW, Quay (2001).',
    ]);
  },
);

test.skipIf(!hasProgram('bibtex') || !hasProgram('pdflatex'))(
  'bibtex and pdflatex set our BibTeX',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'exchange-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { whole } = await imported(
      'bibtex',
      r`@misc{a, author = {{\noopsort{Kolk}}{van de Kolk}, Étienne}, title = {R & D at 5% for $x_α \le 1$ and {B}ayes}}`,
    );
    const native = '%L b\n%A Łukasz O’Brière\n%T Δ-rays at ≥ 10⁻³ µm: x < y ± 1°\n%I Ångström #1\n%D 2001\n';
    writeFileSync(join(folder, 'refs.bib'), exported(`${whole}\n${native}`, 'bibtex'));
    writeFileSync(
      join(folder, 'p.tex'),
      r`\documentclass{article}\begin{document}\input{p.bbl}\end{document}`,
    );
    writeFileSync(
      join(folder, 'p.aux'),
      r`\citation{*}
\bibstyle{alpha}
\bibdata{refs}
`,
    );
    execFileSync('bibtex', ['p'], { cwd: folder });
    expect(readFileSync(join(folder, 'p.bbl'), 'utf8')).toMatch(/^\p{ASCII}*\{\$\\Delta\$\}\p{ASCII}*$/u);
    const log = execFileSync('pdflatex', ['-halt-on-error', '-draftmode', 'p'], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(log).not.toMatch(/^!/m);
  },
);
