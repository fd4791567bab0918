import { expect, test } from 'vitest';
import { commandFor } from './command.ts';

test.each([
  [{ text: '' }, 'cat ./-old refs'],
  [{ text: '', file: '-old' }, 'cat ./-old'],
  [{ text: 'tides ', file: '-old' }, 'lkbib -n -p -old tides'],
])('the command for %j does not pass a file off as a flag', (question, command) => {
  expect(commandFor({ scope: 'references', ...question }, ['-old', 'refs'])).toBe(command);
});
