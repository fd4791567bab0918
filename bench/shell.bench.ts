import { copyFileSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { citationsFor, type DatabaseShape, documentFor, queriesFor } from './database.ts';
import { type Bench, describeShape, type Row } from './harness.ts';
import { type Job, outputOf, peakMemory, race } from './processes.ts';

const QUERIES = 5000;
const GOAL_SIZE = 1_000_000;
/** For ten times the input. */
const MOST_GROWTH = 13;

type Tool = 'indxbib' | 'lookbib' | 'refer';

const TOOLS: readonly { tool: Tool; what: string; against: string; atMost?: number }[] = [
  { tool: 'indxbib', what: '`indxbib`', against: 'GNU', atMost: 1.25 },
  { tool: 'lookbib', what: '`lookbib`, 5,000 queries', against: 'GNU, `-h 100003`', atMost: 0.35 },
  { tool: 'refer', what: '`refer -s`, 5,000 citations', against: 'GNU, `-h 100003`' },
];

/** One side's jobs on a database, in a folder of their own, so that neither side sees the other's index. */
function prepare(bench: Bench, shape: DatabaseShape, by: Job['by']): Record<Tool, Job> {
  const folder = mkdtempSync(join(bench.folder, `${by}-`));
  // Not a link: making the other side's would change this file's stamp.
  copyFileSync(bench.database(shape), join(folder, 'refs'));
  writeFileSync(join(folder, 'paper'), documentFor(shape, QUERIES));
  outputOf({ by, folder, argv: ['indxbib', ...(by === 'gnu' ? ['-h', '100003'] : []), 'refs'] });
  return {
    indxbib: { by, folder, argv: ['indxbib', '-o', 'timed', 'refs'] },
    lookbib: { by, folder, argv: ['lookbib', 'refs'], input: `${queriesFor(shape, QUERIES).join('\n')}\n` },
    refer: { by, folder, argv: ['refer', '-s', '-p', 'refs', 'paper'] },
  };
}

function records(output: Buffer): string[] {
  return output.toString().split('\n\n');
}

/** On real text GNU's index misses a few, since it takes only 100 keys of a record; and GNU does not compose accents. */
function isNearlySame(ours: Buffer, theirs: Buffer): boolean {
  const ascii = (record: string): string => record.normalize('NFD').replace(/[^!-~]/g, '');
  const found = (output: Buffer): Set<string> => new Set([...new Set(records(output))].map(ascii));
  const [our, their] = [found(ours), found(theirs)];
  return [...their].every((record) => our.has(record)) && their.size >= our.size * 0.98;
}

/** GNU reads `Möller` as `m` and `ller`, so with accents it finds more, and sorts otherwise. */
function checkSameResults(tool: Tool, shape: DatabaseShape, ours: Buffer, theirs: Buffer): void {
  if (shape.accented && tool !== 'lookbib') return;
  const theirRecords = new Set(shape.accented ? records(theirs) : []);
  const isSame = shape.accented
    ? records(ours).length > QUERIES && records(ours).every((record) => theirRecords.has(record))
    : ours.equals(theirs) || (shape.real && isNearlySame(ours, theirs));
  if (!isSame) throw new Error(`${tool} and GNU's differ on ${describeShape(shape)} records`);
}

function* growth(what: string, against: string, small: Job, large: Job): Generator<Row> {
  const [before, after] = race(small, large);
  const common = { against, atMost: MOST_GROWTH };
  yield { ...common, what: `${what}: time`, ours: after.seconds, peer: before.seconds, unit: 's' };
  yield { ...common, what: `${what}: memory`, ours: peakMemory(large), peer: peakMemory(small), unit: 'MB' };
}

/** refer on a paper with a citation every 500 bytes. */
function paperJob(refer: Job, shape: DatabaseShape, megabytes: number): Job {
  const name = `paper-${megabytes}`;
  writeFileSync(join(refer.folder, name), documentFor(shape, megabytes * 2000, megabytes * 1e6));
  return { ...refer, argv: refer.argv.with(-1, name) };
}

/** Where refer's time goes. Node 20 reads every certificate as it starts, if it is given extra ones. */
function* shares(shape: DatabaseShape, ours: Job, gnu: Job): Generator<Row> {
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const jobs = new Map<string, Job>();
  jobs.set('`refer -v`: starting Node and loading, with no work', { ...ours, argv: ['refer', '-v'] });
  jobs.set('`lookbib`: starting, and only finding the 5,000 cited records', {
    ...ours,
    argv: ['lookbib', 'refs'],
    input: `${citationsFor(shape, QUERIES).join('\n')}\n`,
  });
  if (NODE_EXTRA_CA_CERTS)
    jobs.set('`refer -s`, 5,000 citations, without `NODE_EXTRA_CA_CERTS`', { ...ours, env });
  for (const [what, job] of jobs) {
    const [us, them] = race(job, gnu);
    yield { what, against: "GNU's 5,000 citations", ours: us.seconds, peer: them.seconds, unit: 's' };
  }
}

/** The shell's tools as whole processes: against GNU's, and against themselves on a tenth of the input. */
export function* measure(bench: Bench): Generator<Row> {
  const plainJobs = new Map<number, Record<Tool, Job>>();
  for (const shape of bench.shapes) {
    const [ours, gnu] = [prepare(bench, shape, 'us'), prepare(bench, shape, 'gnu')];
    const tenth = shape.accented ? undefined : plainJobs.get(shape.size / 10);
    if (!shape.accented) plainJobs.set(shape.size, ours);
    for (const { tool, what, against, atMost } of TOOLS) {
      // Where records are repeated, every citation is ambiguous.
      if (tool === 'refer' && shape.real) continue;
      const [us, them] = race(ours[tool], gnu[tool]);
      checkSameResults(tool, shape, us.output, them.output);
      const label = `${what}, ${describeShape(shape)} records`;
      const isGoal = shape.size === GOAL_SIZE;
      yield {
        what: label,
        against,
        ours: us.seconds,
        peer: them.seconds,
        unit: 's',
        atMost: isGoal ? atMost : undefined,
      };
      if (tool === 'indxbib' && isGoal) {
        const [peak, text] = [peakMemory(ours.indxbib), statSync(bench.database(shape)).size / 1e6];
        yield {
          what: `${label}: peak memory`,
          against: 'the text',
          ours: peak,
          peer: text,
          unit: 'MB',
          atMost: 1.5,
        };
      }
      if (tenth && isGoal) yield* growth(label, 'a tenth as many', tenth[tool], ours[tool]);
    }
    if (shape.accented || shape.real) continue;
    if (shape.size === GOAL_SIZE) yield* shares(shape, ours.refer, gnu.refer);
    // On the smallest database, whose fixed cost hides the least.
    if (shape.size === bench.sizes[0]) {
      const [small, large] = [paperJob(ours.refer, shape, 1), paperJob(ours.refer, shape, 10)];
      yield* growth('`refer -s`, a 10 MB paper', 'a 1 MB paper', small, large);
    }
  }
}
