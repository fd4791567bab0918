import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../testing/run.ts';
import { refer } from '../../tools/refer.ts';
import type { Job } from './jobs.ts';

/** GNU refer's standard output; undefined if it crashes. */
export function gnuOutput({ argv, files, input, env }: Job) {
  const cwd = mkdtempSync(join(tmpdir(), 'refer-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const options = { cwd, input, env: { PATH: process.env.PATH, ...env }, timeout: 10_000 };
    const { stdout, signal } = spawnSync('refer', argv, { ...options, encoding: 'utf8' });
    return signal ? undefined : stdout;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function ourOutput(job: Job) {
  return (await run(refer, job.argv, job)).output;
}
