// Hostile records, through everything that formats them and then through real groff.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { Prover } from '../../core/proof/proof.ts';
import { STYLE_NAMES } from '../../core/styles/style-names.ts';
import { builtInStyle } from '../../core/styles/styles.ts';
import { hasProgram } from '../../core/testing/peers.ts';
import { harmless } from '../../core/text/harmless.ts';
import { run } from '../testing/run.ts';
import { refer } from '../tools/refer.ts';
import { roffbib } from '../tools/roffbib.ts';

/** No pair of these is kerned, so it stays one word in PostScript. */
const SECRET = '90909090';
const folder = mkdtempSync(join(tmpdir(), 'harmless-'));
writeFileSync(join(folder, 's'), `.tm ${SECRET}\n${SECRET}\n`);
afterAll(() => rmSync(folder, { recursive: true }));

/** All that groff says and prints, in a folder that has the file `s`. */
function groff(input, ...flags) {
  const env = { PATH: process.env.PATH, S: SECRET };
  const options = {
    input: `${input}.tm read to the end\n`,
    cwd: folder,
    env,
    encoding: 'latin1',
    maxBuffer: 1 << 28,
  };
  const { stdout, stderr } = spawnSync('groff', flags, options);
  expect(stderr).toContain('read to the end');
  return stdout + stderr;
}

/** What may leave troff at the start of a line, or halfway through an escape. */
const LEADS =
  String.raw`\ \\ \\\\ \E \. \$1 \$* \*x \*[x] \*(xx \* \*( \*[ ] \*[AP] \*[PP] \*[ref-cut] \*[ref-sep] \*([T
\*(<. \nx \n \fB \f \f[ \s0 \s \s1 \m[] \& \! \? \c \z \{ \} \" \# \h' \w' \o' \Z' ' " \, \) \- \0 \0123 \( \[ \:
\% \*: \R'a \k , . - A Al-B 1999`.split(/\s/);
const ATTACKS =
  String.raw`.so s|'so s|so s|. so s|.so${'\t'}s|.cf s|.trf s|X'ps: file s'|\X'ps: file s'|V[S]|\V[S]|\VS
\*[ref-trim x ".so s"]|\*[PSPIC s]|\h'\V[S]'|\f[\V[S]]|\*[\V[S]]|.sp \V[S]|.I \V[S]|\Y[[O]`.split(/[|\n]/);

const piece = fc.oneof(fc.constantFrom(...LEADS), fc.constantFrom(' ', '\n'));
const value = fc
  .tuple(fc.array(piece, { maxLength: 3 }), fc.constantFrom(...ATTACKS), fc.array(piece, { maxLength: 1 }))
  .map((parts) => parts.flat().join('').replace(/\n\s*/g, '\n').trimEnd());
const field = fc
  .tuple(fc.constantFrom('%', '%', '%%'), fc.constantFrom(...'AAAEQTTJBDDPUOXXL70\\'), value)
  .map(([mark, name, text]) => `${mark}${name} ${text}\n`);
const record = fc.array(field, { minLength: 1, maxLength: 3 }).map((fields) => fields.join(''));
const records = fc.sample(record, Number(process.env.RUNS ?? 150));

/** It starts a line with every field, as macros from elsewhere do. */
const BARE = `.de ][\n${[...'FAEQTJBDPUOL'].map((name) => `.if d [${name} \\\\*([${name}\n`).join('')}..\n`;
const files = {
  s: SECRET,
  bare: BARE,
  db: records.map((text, at) => `%K key${at}x\n${text}`).join('\n'),
};
const paper = (commands) =>
  `.R1\n${commands}\n.R2\n.LP\n${records.map((_, at) => `\n.[\nkey${at}x\n.]\n`).join('')}`;
const NO_BRACKETS = 'annotate X LP; bracket-label "" "" ""; search-truncate 9';

describe.skipIf(!hasProgram('groff'))('a record reads no file and no variable', () => {
  test('though with plain refer, as with GNU refer, it does', async () => {
    const { output } = await run(refer, ['-B', 'db'], { files });
    const start = (text) =>
      spawnSync('groff', ['-ms'], { input: `.LP\n${text}`, cwd: folder, encoding: 'latin1' });
    const references = output.split(/^(?=\.\]-$)/m);
    expect(references.some((reference) => start(reference).stdout.includes(SECRET))).toBe(true);
  });

  test.each([...STYLE_NAMES.map((name) => `--style ${name}`), '-m bare'])('roffbib %s', async (flags) => {
    const form = async (...more) =>
      (await run(roffbib, [...flags.split(' '), ...more, 'db'], { files })).output;
    const all = (await form()) + (await form('--html')) + groff(await form('--roff'));
    expect(all).toContain('so s');
    expect(all).not.toContain(SECRET);
  });

  test.each([
    ...STYLE_NAMES.map((name) => [name, '']),
    ['bare', 'label "A.n|D.-y|T.r"; reverse AE'],
    ['bare', 'label "D.+y T~L A.a"; abbreviate AT; capitalize E'],
    ['bare', 'sort A+; label "@"'],
    ['bare --dialect bsd', 'reverse AE; abbreviate E'],
  ])('refer --style %s %s', async (flags, commands) => {
    const input = paper(`${NO_BRACKETS}; ${commands}`);
    const { output } = await run(refer, ['--style', ...flags.split(' '), '-p', 'db'], { files, input });
    expect(output.match(/^\.\]\[/gm).length).toBeGreaterThanOrEqual(records.length);
    expect(groff(output, '-ms')).not.toContain(SECRET);
  });
});

test.skipIf(!hasProgram('groff')).each(['-ms', '-me', '-mm', '-mom'])(
  'no macro of %s passes for a string',
  (flag) => {
    const names = Array.from(
      groff('.pm\n', flag, '-z').matchAll(/^([^\s\\\]]+)\t[1-9]/gm),
      ([, name]) => name,
    );
    // .UX only prints UNIX, and many papers define a string of that name.
    const passed = names.filter((name) => name !== 'UX' && harmless(`a\\*[${name}]`) === `a\\*[${name}]`);
    // A copy of each is cut to its last character, which in a macro ends a line.
    const probe = (name) =>
      `.de zz zzz\nx\\*[${name}]\n.zzz\n.chop zz\n.substring zz -1\n.ds zy \\*[zz].tm macro ${name}\n`;
    expect(groff(passed.map(probe).join(''), flag, '-z')).not.toMatch(/^macro /m);
    expect(groff(`.de PP\nx\n..\n${probe('PP')}`, '-z')).toContain('macro PP');
  },
);

test.each(STYLE_NAMES)('nor does the proof ask for a file: %s', async (name) => {
  const { output } = await run(refer, ['--style', name, '-p', 'db'], { files, input: paper(NO_BRACKETS) });
  const asked = [];
  const readFile = (file) => String(asked.push(file));
  const roff = `${output.slice(output.indexOf('.lf 1 '))}.so last\n`;
  await new Prover().prove(roff, { style: builtInStyle(name), readFile });
  expect(asked).toEqual(['last']);
});

test("the user's strings print under a style, wherever they are defined, and the user's macros do not run", async () => {
  const { output } = await run(refer, ['--style', 'mla'], {
    files: { defs: '.ds TS Tide Studies\n.de Go\n..\n' },
    input: '.so defs\na\n.[\n%J \\*(TS \\*(Go \\*[unseen]\n%%O\n.I Rare\n.br\n.so s\n.]\n',
  });
  expect(output).toContain('.ds [J "\\&\\*(TS \\e*(Go \\*[unseen]\n.ds [O "\\fIRare\\fR \\&.so s\n');
});

test.each([
  ["%T Nets \\X'ps: file s'", ['active-troff']],
  ['%%O\nSee\n.so s', ['active-troff']],
  ["%A Al 'so\ts", ['active-troff']],
  ["%T \\s-2NET\\s0 \\*(UX, 'tis .NET\n%X discarded\n.so s", []],
])('plain refer writes %j as it is, and says %j once', async (fields, codes) => {
  const input = 'a\n.[\nkey\n.]\nb\n.[\nkey\n.]\n';
  const { output, diagnostics } = await run(refer, ['-p', 'db'], {
    files: { db: `%K key\n${fields}\n` },
    input,
  });
  expect(output).toContain(/^%+. ?\n?(.*)/.exec(fields)[1]);
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});
