import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
