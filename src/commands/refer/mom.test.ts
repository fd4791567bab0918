// The built-in styles under -mom, as groff typesets them. mom's own footnotes need a typesetter.

import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { STYLE_NAMES } from '../../core/styles/style-names.ts';
import { hasProgram } from '../../core/testing/peers.ts';
import { run } from '../testing/run.ts';
import { refer } from '../tools/refer.ts';

const files = { db: '%A Bo Marsh\n%T Knots\n%I Quay\n%D 1990\n' };
const CITATION = '.[\nmarsh\n.]\n';

/** The text of all the pages, on one line. */
async function typeset(style, body) {
  const input = `.TITLE Rope\n.PRINTSTYLE TYPESET\n.START\n.PP\n${body}`;
  const { output } = await run(refer, ['--style', style, '-p', 'db'], { files, input });
  const { stdout } = spawnSync('groff', ['-mom', '-a'], { input: output, encoding: 'utf8' });
  return stdout.replace(/\s+/g, ' ');
}

describe.skipIf(!hasProgram('groff') || spawnSync('groff', ['-mom', '-z']).status !== 0)('-mom', () => {
  test.each(STYLE_NAMES)('.REF holds its reference, once, in a footnote or an endnote: %s', async (style) => {
    const note = `\\c\n.REF\n${CITATION}.REF\n`;
    const text = await typeset(style, `.FOOTNOTE_REFS\nTie${note} it\n.ENDNOTE_REFS\nfast${note}.ENDNOTES\n`);
    expect(text).toMatch(/Tie\S it fast1 \S ?(B\S+ )?Marsh.*Knots.* Endnotes .*1 ?(B\S+ )?Marsh.*Knots/);
    expect(text.match(/1990/g)).toHaveLength(2);
  });

  test.each(['classic', 'chicago'])("a label is its footnote's only mark: %s", async (style) => {
    const text = await typeset(style, `Tie\n${CITATION}it\\c\n.FOOTNOTE\nMine.\n.FOOTNOTE OFF\n fast.\n`);
    expect(text).toMatch(/Tie1 it(\S+) fast\. .*1\.? ?Bo Marsh, Knots.* \1Mine\./);
    expect(text).not.toContain('*');
  });

  test.each(['apa', 'ieee', 'mla'])('.BIBLIOGRAPHY has one heading, and one last stop: %s', async (style) => {
    const text = await typeset(style, `Tie\n${CITATION}.BIBLIOGRAPHY\n.[\n$LIST$\n.]\n.BIBLIOGRAPHY OFF\n`);
    expect(text).toMatch(/Bibliography (\[1\] ?B\. )?Marsh.*Knots/);
    expect(text).not.toMatch(/References|Works Cited|\. ?\./);
  });
});
