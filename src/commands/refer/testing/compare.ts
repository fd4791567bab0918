import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../testing/run.ts';
import { refer } from '../../tools/refer.ts';
import type { Job } from './jobs.ts';

/** GNU refer's standard output in a folder; undefined if it crashes. */
export function gnuOutputIn(cwd: string, { argv, input, env }: Partial<Job>) {
  const options = { cwd, input, env: { PATH: process.env.PATH, ...env }, timeout: 30_000 };
  const { stdout, signal } = spawnSync('refer', argv, { ...options, encoding: 'utf8' });
  return signal ? undefined : stdout;
}

export function gnuOutput(job: Job) {
  const folder = mkdtempSync(join(tmpdir(), 'refer-'));
  try {
    for (const [name, text] of Object.entries(job.files)) writeFileSync(join(folder, name), text);
    return gnuOutputIn(folder, job);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function ourOutput(job: Job) {
  return (await run(refer, job.argv, job)).output;
}
