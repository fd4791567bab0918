import { expect, test } from 'vitest';
import { plainJob } from './job.ts';
import { problemsOf } from './problems.ts';
import { Run } from './run.ts';
import { libraryOf } from './testing/library.ts';

function problemsIn(paper, refs = '', options = '') {
  const library = libraryOf({ paper, refs });
  return problemsOf(new Run(library, { ...plainJob('paper'), options }));
}

test.each([
  ['Bjørn', 'Bjørn', []],
  ['Bjørn', 'bjorn', ['wider-match']],
  ['Bj\\(/orn', 'Bjørn', ['wider-match']],
  ['Орлов', 'Орлов', ['wider-match']],
  ['U\\s-2NIX\\s0', 'unix', ['wider-match']],
])('%s cited as %s gives the notes %j', (author, query, codes) => {
  expect(problemsIn(`See\n.[\n${query}\n.]\n`, `%A ${author}\n`).map(({ code }) => code)).toEqual(codes);
});

test('a problem stands at its line in the file, whatever .lf says, after those of the job as a whole', () => {
  expect(problemsIn('.lf 70 other\nSee\n.[\nkelp\n.]\n', '%A Bo\n', './paper absent')).toMatchObject([
    { file: 'absent', code: 'unreadable-file' },
    { file: 'paper', line: 3, code: 'unresolved-citation', query: 'kelp' },
  ]);
});

test.each([
  ['kelp', ': the paper searches only the databases that it names, but more has a match'],
  ['coral', ''],
])('%s, which the named database lacks, is looked for in the others', (query, ending) => {
  const paper = `.R1\ndatabase refs\n.R2\nSee\n.[\n${query}\n.]\n`;
  const library = libraryOf({ paper, refs: '%T Salt\n', more: '%T Kelp\n' });
  const problems = problemsOf(new Run(library, plainJob('paper')));
  expect(problems.map(({ message }) => message)).toEqual([`no reference matches '${query}'${ending}`]);
});

test('an unclosed citation is one problem, marked on its first line alone', () => {
  expect(problemsIn('See\n.[\nbo\nmore text\n.[\nbo\n.]\n', '%A Bo\n')).toMatchObject([
    { code: 'unclosed-citation', extent: { line: 2, lastLine: 2 } },
  ]);
});
