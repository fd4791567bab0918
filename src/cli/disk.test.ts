import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { disk } from './disk.ts';

function fileWith(mode) {
  const directory = fs.mkdtempSync(join(tmpdir(), 'disk-'));
  onTestFinished(() => fs.rmSync(directory, { recursive: true }));
  const file = join(directory, 'refs');
  fs.writeFileSync(file, 'old');
  fs.chmodSync(file, mode);
  return file;
}

test('a file that is written over keeps its permissions', () => {
  const file = fileWith(0o666);
  disk.write(file, Buffer.from('new'));
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['new', 0o666]);
});

test.skipIf(process.getuid?.() === 0)('a read-only file is not written over', () => {
  const file = fileWith(0o444);
  expect(() => disk.write(file, Buffer.from('new'))).toThrow('permission denied');
  expect(fs.readFileSync(file, 'utf8')).toBe('old');
});

test('a file that is written over keeps its hard links', () => {
  const file = fileWith(0o644);
  fs.linkSync(file, `${file}2`);
  disk.write(file, Buffer.from('n'));
  expect([fs.readFileSync(`${file}2`, 'utf8'), fs.readdirSync(dirname(file))]).toEqual([
    'n',
    ['refs', 'refs2'],
  ]);
});

test.runIf(process.getuid?.() === 0)('a file that is written over keeps its owner', () => {
  const file = fileWith(0o644);
  fs.chownSync(file, 1234, 5678);
  disk.write(file, Buffer.from('new'));
  expect(fs.statSync(file)).toMatchObject({ uid: 1234, gid: 5678 });
});

test.each(['refs', 'missing'])('a symbolic link to %s is written through', (target) => {
  const link = join(dirname(fileWith(0o644)), 'link');
  fs.symlinkSync(target, link);
  disk.write(link, Buffer.from('new'));
  expect([fs.readlinkSync(link), fs.readFileSync(link, 'utf8')]).toEqual([target, 'new']);
});
