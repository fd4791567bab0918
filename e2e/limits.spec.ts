import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, openTab, test } from './support/app.ts';
import { runLine } from './support/console.ts';

const FILES = {
  refs: '%A Ada Fenwick\n%T Tide Tables\n',
  'long.ref': `%A Ada Fenwick\n%T ${'tide '.repeat(250_000)}\n`,
  'label.ms': `.R1\nlabel ${'('.repeat(101)}A${')'.repeat(101)}\n.R2\n`,
  'include.ms': '.R1\ninclude again\n.R2\n',
  again: 'include again\n',
  'so.ms': '.so so.ms\n',
  'deep.tmac': '.de ][\n.][\n..\n',
  'wide.tmac': `.de ][\n.ds x tide\n${'.as x \\\\*x\n'.repeat(40)}\\\\*x\n..\n`,
};

const REFUSALS = [
  ['refer label.ms', /label\.ms:2: .*100/],
  ['refer include.ms', /again:1: .*32/],
  ['refer --soelim so.ms', /so\.ms:1: .*32/],
  ['roffbib -m deep.tmac refs', /deep\.tmac:2: .*100/],
  ['roffbib -m wide.tmac refs', /wide\.tmac:\d+: .*(budget|limit)/],
];

function writeFiles(info) {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(info.outputPath(name), text);
  writeFileSync(info.outputPath('long.ms'), '.PP\nSome text.\n'.repeat(3_400_000));
  // It takes no room on the disk, and must be refused unread.
  writeFileSync(info.outputPath('vast'), FILES.refs);
  truncateSync(info.outputPath('vast'), 501_000_000);
}

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from this pattern
test('in a shell, each limit refuses by name, within a small heap', ({}, info) => {
  writeFiles(info);
  for (const [line, message] of [
    ['lookbib vast', /vast: .*limit for a file is 500 MB/],
    ['sortbib long.ref', /long\.ref:1: .*limit for a record is 1 MB/],
    ['refer long.ms', /long\.ms: .*limit for a document is 50 MB/],
    ...REFUSALS,
  ]) {
    const argv = ['--max-old-space-size=128', resolve('dist/cli/main.js'), ...line.split(' ')];
    const ran = spawnSync(process.execPath, argv, {
      cwd: info.outputPath(),
      encoding: 'utf8',
      timeout: 30_000,
    });
    expect({ signal: ran.signal, said: ran.stderr }, line).toEqual({
      signal: null,
      said: expect.stringMatching(message),
    });
  }
});

test('in the page, each limit refuses by name, and the app goes on', async ({ page }, info) => {
  writeFiles(info);
  await page
    .getByLabel('Add files')
    .setInputFiles([...Object.keys(FILES), 'long.ms', 'vast'].map((name) => info.outputPath(name)));
  const report = page.getByRole('region', { name: 'Report on added files' });
  for (const limit of ['file is 500 MB', 'record is 1 MB', 'document is 50 MB'])
    await expect(report).toContainText(`limit for a ${limit}`);
  await openTab(page, 'Console');
  for (const [line, message] of REFUSALS) expect((await runLine(page, line)).messages, line).toMatch(message);
});
