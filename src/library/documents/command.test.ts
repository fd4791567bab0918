import { expect, test } from 'vitest';
import { commandOf } from './command.ts';
import { plainJob } from './job.ts';
import { Run } from './run.ts';
import { libraryOf } from './testing/library.ts';

const REFS = '%A Li Wu\n%T Salt\n';

test.each([
  [{ refs: REFS, paper: 'a' }, 'paper', '-e', undefined, 'refer -e -p refs paper'],
  [{ refs: REFS, paper: 'a' }, 'paper', '-n', undefined, 'refer -n paper'],
  [{ refs: REFS, paper: 'a' }, 'paper', '-p /usr/dict/papers/Ind', undefined, 'refer -p refs paper'],
  [{ refs: REFS, paper: '.R1\nbibliography refs\n.R2' }, 'paper', '', undefined, 'refer -p refs paper'],
  [{ 'bib/refs': REFS, 'a/my p': 'a' }, 'a/my p', '-p refs', 'a', "refer -p ../bib/refs 'my p'"],
  [{ 'a/refs': REFS, 'a/p': '.R1\ndatabase refs\n.R2' }, 'a/p', '', 'a', 'refer p'],
  [{ 'a/refs': REFS, 'a/ch/p': '.R1\ndatabase refs\n.R2' }, 'a/ch/p', '', 'a', 'refer ch/p'],
  [{ 'a/refs': REFS, 'a/ch/p': 'a' }, 'a/ch/p', '-p refs ch/p', 'a', 'refer -p refs ch/p'],
])('among %j, the command for %s with %j', (files, document, options, folder, line) => {
  const library = libraryOf(files);
  const run = new Run(library, { ...plainJob(document), options });
  expect(commandOf(run, Object.keys(files))).toMatchObject({ folder, line });
});

test('the Console is given a whole name where it would find another file, or none', () => {
  const files = { 'a/refs': REFS, 'b/refs': REFS, 'a/p': '' };
  const library = libraryOf(files);
  const run = new Run(library, { ...plainJob('a/p'), options: '-p refs' });
  expect(commandOf(run, Object.keys(files)).inConsole).toBe('refer -p a/refs p');
});
