import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { precompile, preload } from './precompiled.ts';

const saying = (word) => `'use strict'; exports.say = () => '${word}'; // no line end`;

/** A file that says `source`, with bytecode that says `binary`. V8 compares only their lengths. */
function precompiled() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'refer-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'tool.cjs');
  writeFileSync(file, saying('binary'));
  precompile(file);
  writeFileSync(file, saying('source'));
  const bytecode = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.bytecode')),
  );
  const say = () => {
    const load = createRequire(file);
    preload(file, load);
    return load(file).say();
  };
  return { bytecode, say };
}

test('the bytecode is run, down to the inner functions', () => {
  expect(precompiled().say()).toBe('binary');
});

test.each([
  ['missing', (bytecode) => rmSync(bytecode)],
  ['empty', (bytecode) => writeFileSync(bytecode, '')],
  ['cut short', (bytecode) => writeFileSync(bytecode, readFileSync(bytecode).subarray(0, -16))],
  ['from another V8', (bytecode) => writeFileSync(bytecode, readFileSync(bytecode).fill(1, 4, 8))],
])('the source is run if the bytecode is %s', (_, spoil) => {
  const { bytecode, say } = precompiled();
  spoil(bytecode);
  expect(say()).toBe('source');
});
