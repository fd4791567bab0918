import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hasProgram } from '../../testing/peers.ts';
import { toAsciiRoff } from './ascii.ts';

test.each([
  ['\\fIé', '\\fI\\[u00E9]'],
  ['e\u0301', '\\[u00E9]'],
  ['q\u0301', 'q\\[u0301]'],
  ['송', '\\[uC1A1]'],
  ['😀', '\\[u1F600]'],
  ['a\u00a0b\u00adc', 'a\\~b\\%c'],
])('%s is written %s', (text, roff) => {
  expect(toAsciiRoff(text)).toBe(roff);
});

test.skipIf(!hasProgram('groff'))('groff prints it back without preconv', () => {
  const text = 'Łódź—“Erdős” Việt Йорк 송 कि';
  const printed = execFileSync('groff', ['-Tutf8'], { input: toAsciiRoff(text), encoding: 'utf8' });
  expect(printed.trim().normalize('NFC')).toBe(text);
});
