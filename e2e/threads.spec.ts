import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';

/** Loaded before the tool: gives the machine some processors, and prints how many results came from threads. */
const withProcessors = (count) =>
  `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import os from 'node:os';
  import { isMainThread } from 'node:worker_threads';
  os.availableParallelism = () => ${count};
  let results = 0;
  process.on('worker', (worker) => worker.on('message', () => results++));
  if (isMainThread) process.on('exit', () => writeSync(1, String(results)));`)}`;

test('indxbib writes the same index with a thread to help it as without', () => {
  const cwd = test.info().outputPath('files');
  mkdirSync(cwd, { recursive: true });
  const records = Array.from(
    { length: 1000 },
    (_, n) => `%A Möller${n}\n%T w${n}x Чебышёв tide\n%X ${'-'.repeat(200)}\n\n`,
  );
  writeFileSync(`${cwd}/refs`, records.join('').repeat(100));
  const [alone, helped] = [1, 2].map((count) => {
    const argv = ['--import', withProcessors(count), resolve('dist/cli/main.js'), 'indxbib', 'refs'];
    const results = Number(execFileSync(process.execPath, argv, { cwd, encoding: 'utf8' }));
    return {
      results,
      index: Buffer.concat(['ia', 'ib', 'ic'].map((end) => readFileSync(`${cwd}/refs.${end}`))),
    };
  });
  expect([alone.results, helped.results > 0, alone.index.equals(helped.index)]).toEqual([0, true, true]);
});

test('roffbib writes the same list with a thread to help it as without', () => {
  const input = Array.from({ length: 3000 }, (_, n) => `%A Ada Wu${n >> 2}\n%T Tide ${n}\n%D 2001\n\n`).join(
    '',
  );
  const [alone, helped] = [1, 2].map((count) => {
    const argv = [
      '--import',
      withProcessors(count),
      resolve('dist/cli/main.js'),
      'roffbib',
      '--style',
      'apa',
    ];
    return /^(.*\n)(\d+)$/s.exec(execFileSync(process.execPath, argv, { input, encoding: 'utf8' }));
  });
  expect([alone[2], helped[2] > 0, alone[1] === helped[1]]).toEqual(['0', true, true]);
  expect(helped[1]).toContain('Wu749, A. (2001d)');
});
