import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { run } from '../../commands/testing/run.ts';
import { refer } from '../../commands/tools/refer.ts';
import { needsOf } from '../../core/proof/needs.ts';
import { Prover } from '../../core/proof/proof.ts';
import { hasProgram } from '../../core/testing/peers.ts';
import { TEMPLATES } from './templates.ts';

const WRITTEN = TEMPLATES.filter(({ text }) => text !== '');

async function processed({ text, style, needsMacros }) {
  const flags = style ? ['--style', 'apa'] : needsMacros ? ['--style', 'classic'] : [];
  const input = text.replace('Start here.\n', '$&.[\n%A Li Wu\n%T Nets\n%I Pier\n%D 1982\n.]\n');
  const { output, diagnostics } = await run(refer, flags, { input });
  expect(diagnostics).toEqual([]);
  return output;
}

test.each(WRITTEN)(
  '$title is known for its package, and its proof guesses nothing',
  async ({ text, ending }) => {
    const roff = text.replace('.[\n$LIST$\n.]\n', '');
    expect(needsOf(roff).package).toBe(ending);
    expect((await new Prover().prove(roff)).diagnostics).toEqual([]);
  },
);

const canRead = hasProgram('groff') && hasProgram('pdftotext');

test.runIf(canRead).each(WRITTEN)('groff sets $title, with a reference', async (template) => {
  const { stdout, stderr } = spawnSync('groff', ['-Tpdf', `-m${template.ending}`], {
    input: await processed(template),
  });
  // groff 1.22 says this of the bookmarks of any mom paper.
  expect(String(stderr).replace(/.*can't transparently output node.*\n/g, '')).toBe('');
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: stdout, encoding: 'utf8' });
  expect(text).toMatch(/Title.*Your\s+name.*Start\s+here.*one\s+above.*Wu.*Nets/s);
});
