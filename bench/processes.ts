import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './harness.ts';

/** Short jobs are run more often, since they vary more. */
const ROUNDS = { least: 5, most: 21, seconds: 15 };
const BIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
/**
 * Makes one of our processes write its peak memory, in KiB, to descriptor 3 as it ends. On Linux, `maxRSS` is
 * never less than the parent's was, so it is asked only elsewhere.
 */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync, writeSync } from 'node:fs';
  const onLinux = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  const peak = () => (process.platform === 'linux' ? onLinux() : process.resourceUsage().maxRSS);
  process.on('exit', () => writeSync(3, peak() + ' '));`)}`;

/** A whole process to time. */
export interface Job {
  /** Whose program of that name is meant. */
  by: 'us' | 'gnu';
  argv: readonly string[];
  folder: string;
  input?: string;
  /** In place of this process's environment. */
  env?: NodeJS.ProcessEnv;
}

export interface Timing {
  /** Wall time. */
  seconds: number;
  output: Buffer;
}

function spawn({ by, argv, folder, input, env }: Job, nodeFlags: string[] = []): Timing & { probe: string } {
  const [program = '', ...rest] = by === 'us' ? [process.execPath, ...nodeFlags, BIN, ...argv] : argv;
  const outputFile = join(folder, 'output');
  const output = openSync(outputFile, 'w');
  const start = performance.now();
  const result = spawnSync(program, rest, {
    cwd: folder,
    input,
    env,
    stdio: ['pipe', output, 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (result.status !== 0) throw new Error(`${argv.join(' ')} failed: ${result.error ?? result.stderr}`);
  return { seconds, output: readFileSync(outputFile), probe: String(result.output[3]) };
}

/** The median times of two jobs, run in turn so that a busy machine slows both alike. */
export function race(first: Job, second: Job): [Timing, Timing] {
  const rounds: Timing[][] = [];
  const deadline = performance.now() + ROUNDS.seconds * 1000;
  while (rounds.length < (performance.now() < deadline ? ROUNDS.most : ROUNDS.least))
    rounds.push([spawn(first), spawn(second)]);
  const timing = (side: number): Timing => ({
    seconds: median(rounds.map((round) => round[side]?.seconds ?? Number.NaN)),
    output: rounds[0]?.[side]?.output ?? Buffer.of(),
  });
  return [timing(0), timing(1)];
}

export function outputOf(job: Job): Buffer {
  return spawn(job).output;
}

/** The most memory that a job of ours holds at once, in MB. */
export function peakMemory(job: Job): number {
  const reports = spawn(job, ['--import', MEMORY_PROBE]).probe.split(' ').map(Number);
  return (Math.max(...reports) * 1024) / 1e6;
}
