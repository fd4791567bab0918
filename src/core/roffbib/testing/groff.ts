import { spawnSync } from 'node:child_process';

/** What groff prints on a terminal, and its warnings, all of which are turned on. */
export function groff(roff, ...flags) {
  const device = flags.some((flag) => flag.startsWith('-T')) ? [] : ['-Tutf8', '-P-cbou'];
  const options = { input: roff, encoding: 'utf8', maxBuffer: 1 << 28 };
  const { stdout, stderr } = spawnSync('groff', ['-ww', ...device, ...flags], options);
  return { text: stdout, warnings: stderr };
}

export const wordsOf = (text) => text.split(/\s+/).filter(Boolean);
