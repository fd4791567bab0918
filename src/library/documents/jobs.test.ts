import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionsText, plainJob, planOf, withFlag } from './job.ts';
import { jobFor, jobsIn, withJob } from './saved-jobs.ts';

const NAMES = ['one/refs', 'one/ch/1', 'one/ch/2', 'one/head', 'two/refs', 'two/my paper', 'refer'];
const job = (options, document = 'one/ch/1') => ({ ...plainJob(document), options });
const plan = (options, document?) => planOf(job(options, document), NAMES);
const filesOf = (names) => names.map((name, at) => ({ name, id: `id${at}` }));

test.each([
  ['-e', ['one/ch/1']],
  ['head ch/2 -e', ['one/head', 'one/ch/2']],
  ['../head -', ['one/head', 'one/ch/1']],
  ['head ch/[12]', ['one/head', 'one/ch/1', 'one/ch/2']],
  ['$ refer -e head | groff -ms > out.ps', ['one/head']],
  ['refer-workbench refer -e < head', ['one/head']],
  ['-e refer', ['refer']],
  ["'~/papers/my paper' absent", ['two/my paper', undefined]],
])('the options %s read %j', (options, files) => {
  expect(plan(options).operands.map(({ file }) => file)).toEqual(files);
});

test.each([
  ['-z', 'unknown option -z'],
  ['-lx', '-l takes numbers'],
  ["-p 'refs", 'is not closed'],
])('the options %s are refused', (options, fault) => {
  expect(plan(options).fault).toContain(fault);
});

test('any text is read as options or refused, and what is read can be written again', () => {
  const word = fc.constantFrom(
    ..."-e -l -l3,2 -kL -BX.AP -p -s --ascii -- refer - ' head -- -x $".split(' '),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 5 }), (words) => {
      const { args } = plan(words.join(' '));
      expect(plan(optionsText(args.options, args.operands)).args).toEqual(args);
    }),
    { numRuns: 600 },
  );
});

test.each([
  ['-eP head', '-s', ['A+D'], '-e -P -sA+D head'],
  ['-l3 -e -l4', '-l', [''], '-l -e'],
  ['-e -p refs', '-p', [], '-e'],
])('in %s, a control sets %s to %j', (options, flag, values, expected) => {
  expect(withFlag(plan(options).args, flag, values)).toBe(expected);
});

test('a job follows its renamed files, and otherwise keeps its spelling', () => {
  const setting = withJob([], job('-ep refs  head ch/1'), filesOf(NAMES));
  expect(jobsIn(setting, filesOf(NAMES))).toEqual([job('-ep refs  head ch/1')]);
  const renamed = filesOf(NAMES.with(0, 'one/works').with(1, 'one/ch/first'));
  expect(jobsIn(setting, renamed)).toEqual([job('-e -p one/works head one/ch/first', 'one/ch/first')]);
});

test('a damaged setting has no jobs', () => {
  expect(jobsIn([null, 3, { options: '-e' }, { ...job(''), ids: [1] }], filesOf(NAMES))).toEqual([]);
});

test.each([
  ['one/ch/2', undefined, 'one/head'],
  ['one/ch/1', undefined, 'one/ch/1'],
  ['one/ch/1', 'one/head', 'one/head'],
  ['refer', 'one/head', 'refer'],
])('%s, opened from the job of %s, is shown under that of %s', (file, current, expected) => {
  const jobs = [job('-e'), job('head ch/*', 'one/head')];
  expect(jobFor(file, jobs, NAMES, current).document).toBe(expected);
});
