import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../testing/run.ts';
import { refer } from '../tools/refer.ts';
import { generateJob } from './testing/jobs.ts';
import { referTo, roff } from './testing/papers.ts';

const FILES = {
  sourced: roff('<<label A>>'),
  loop: 'include loop; include loop\n',
  again: '.so again\n.so again\n',
  large: `%T Fog\n%O ${'x '.repeat(490_000)}\n`,
  larger: `%T Mist\n%O ${'x '.repeat(600_000)}\n`,
  binary: new Uint8Array(100),
  ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}`, `include f${n + 1};`.repeat(2)])),
  f30: '',
};

test.each([
  ['', 'a{nothing}', 'unresolved-citation', 2, "'nothing'", 0],
  ['--strict', 'a{nothing}', 'unresolved-citation', 2, "'nothing'", 1],
  ['--dialect bsd', 'a{nothing}', 'unresolved-citation', 2, 'No such paper', 0],
  ['', 'a{quay}', 'ambiguous-citation', 2, 'Fog Signals, 1984, in db; (2) Nora Quill, Bell Buoys', 0],
  ['--strict --dialect v7', 'a{quay}', 'ambiguous-citation', 2, 'Too many hits', 1],
  ['', 'a{}', 'empty-citation', 2, 'no keywords', 0],
  ['', '.lf 40\na\n.[\nfog', 'unclosed-citation', 41, 'no .] line', 0],
  ['', 'a\n.[\n%T x{fog}', 'unclosed-citation', 2, 'before the next .[', 0],
  ['', '.R1\nsort', 'unclosed-commands', 1, 'no .R2 line', 0],
  ['', '{fog}', 'no-line-for-label', 1, 'no line', 0],
  ['', 'a{|fog| }', 'blank-brackets', 2, 'delete them', 0],
  ['', 'a{$LIST$}', 'not-accumulating', 2, '-e', 0],
  ['-e', '<<label T>>a{fog}{bell}', 'accumulation-ended', 1, "put 'accumulate'", 0],
  ['-e', 'a{fog}{fog\n%P 4}', 'fields-ignored', 5, '[]', 0],
  ['-eS', 'a{fog}b{bell}', 'same-label', 6, '%a*', 0],
  ['-S', 'a{fog}{fog}b{bell}', 'same-label', 9, '%a*', 0],
  ['', 'a{%A van Dam, Els}{%A van Dam, Els}', 'surname-first', 2, "'%A Els van\\ Dam'", 0],
  ['', 'a{fog\n%A van Dam, Els}', 'surname-first', 2, "'%A Els van\\ Dam'", 0],
  ['', '.so sourced', 'so-not-read', 1, '--soelim', 0],
  ['', '<<\nsort\nlable A>>', 'unknown-command', 3, "'lable'", 0],
  ['', '<<label A D>>', 'bad-command', 2, 'quotes', 0],
  ['', '<<et-al x 1>>', 'bad-command', 2, 'et-al text m n', 0],
  ['', '<<et-al x 1 y>>', 'bad-command', 2, 'whole number', 0],
  ['', '<<label A|>>', 'bad-label', 2, 'found the end', 0],
  ['', '<<database absent>>', 'unreadable-file', 2, 'absent', 1],
  ['', '<<database binary>>', 'binary-file', 2, 'binary', 1],
  ['absent', 'a', 'unreadable-file', undefined, 'no such file', 1],
  ['-lx', 'a', 'usage', undefined, '-l3,2', 2],
  ['--dialect sysv', 'a', 'usage', undefined, 'gnu, bsd, v7', 2],
  ['', '<<include loop>>', 'include-too-deep', 1, '32 deep', 1],
  ['--soelim', '.so again', 'include-too-deep', 1, '32 deep', 1],
  ['', '<<include f0>>', 'document-too-large', 1, '50 MB', 1],
  ['', `<<label ${'('.repeat(101)}>>`, 'label-too-deep', 2, '100 deep', 1],
  ['-p large', '<<label OO>>a{fog x}', 'label-too-large', undefined, 'limit', 1],
  ['-p large -ekO', `a{fog x}${'b{fog x}'.repeat(470)}`, 'output-too-large', undefined, 'limit', 1],
  [
    '-p large -ekO',
    `${'a{fog x}'.repeat(450)}<<bibliography ${'large '.repeat(10)}>>`,
    'output-too-large',
    undefined,
    'limit',
    1,
  ],
  ['-p larger', 'a', 'record-too-large', 1, '1 MB', 1],
  ['-B larger', 'a', 'record-too-large', 1, '1 MB', 1],
])('%# %s: one problem', async (flags, document, code, line, message, status) => {
  const result = await referTo(document, flags, FILES);
  const problems = result.diagnostics.map((problem) => [problem.code, problem.line, problem.message]);
  expect(problems).toEqual([[code, line, expect.stringContaining(message)]]);
  expect(result.status).toBe(status);
});

test.each([
  ['--strict -e', 'a{fog}{%T Inline}{$LIST$}'],
  ['-e', '<<accumulate;label A.nD%a*>>a{fog}{bell}'],
  ['', 'a{%A Al Wu, Jr.}\n.so absent'],
])('%s %j has no problem', async (flags, document) => {
  expect(await referTo(document, flags)).toMatchObject({ diagnostics: [], status: 0 });
});

test('a run is refused at the citation that passes a million lines of them', async () => {
  const { diagnostics, status } = await referTo(`a${`\n.[${'\nfog'.repeat(998)}\n.]`.repeat(1001)}`, '-e');
  expect(diagnostics).toMatchObject([{ code: 'too-many-citations', line: 1_000_002 }]);
  expect(status).toBe(1);
});

test('with no database, the message says how to name one', async () => {
  const { diagnostics } = await run(refer, [], { input: roff('a{fog}') });
  expect(diagnostics).toMatchObject([
    { code: 'no-database', message: expect.stringMatching(/-p FILE.*REFER/) },
  ]);
});

test('a flood of problems is cut short', async () => {
  const { diagnostics } = await referTo(`<<${'x;'.repeat(11_000)}>>`);
  expect(diagnostics.slice(9_999).map(({ code }) => code)).toEqual(['unknown-command', 'more-problems']);
});

test('damaged jobs end with a status, in every dialect', async () => {
  const scrap = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...'\n%\\"', '\n.[', '\n.R1\n'),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), scrap), { maxLength: 12 });
  const dialect = fc.constantFrom('gnu', 'bsd', 'v7');
  const property = fc.asyncProperty(fc.nat(), edits, dialect, async (seed, changes, name) => {
    const job = generateJob(seed);
    for (const [file, text] of Object.entries(job.files)) {
      job.files[file] = changes.reduce((damaged, [place, lost, added]) => {
        const at = place % (damaged.length + 1);
        return damaged.slice(0, at) + added + damaged.slice(at + lost);
      }, text);
    }
    expect((await run(refer, ['--dialect', name, '--soelim', ...job.argv], job)).status).toBeLessThan(2);
  });
  await fc.assert(property, { numRuns: 300 });
});
