import { expect, it } from 'vitest';
import { parseSortKeys } from '../../core/sortbib/keys.ts';
import { commandOf, DEFAULT_CHOICES, describeKeys, flagsOf, soundChoices } from './choices.ts';

it.each([
  [{}, []],
  [{ heading: ' Works cited ', annotations: false }, ['-H', 'Works cited', '-x']],
  [
    { firstNumber: '7', spacing: '2', lineLength: '5.25', pageOffset: '0' },
    ['-rN7', '-rV2', '-rL5.25i', '-rO0i'],
  ],
  [{ firstNumber: '1.5', lineLength: '0.', pageOffset: '-1' }, []],
  [{ pageOffset: '1e-7' }, ['-rO0i']],
])('the controls %j are the flags %j', (changes, flags) => {
  expect(flagsOf({ ...DEFAULT_CHOICES, annotations: true, ...changes })).toEqual(flags);
});

it.each([
  [{}, 'roff', ['a', 'b c'], "sortbib a 'b c' | roffbib --roff"],
  [
    { keys: 'A+T', style: 'apa', flags: ['-x'] },
    'text',
    ['-a'],
    'sortbib -sA+T ./-a | roffbib --style apa -x',
  ],
  [{ keys: '', style: 'file:mine' }, 'html', ['a'], 'roffbib -m mine --html a'],
  [{ keys: '', style: 'file:a.csl' }, 'text', ['a'], 'roffbib --csl a.csl a'],
  [{}, 'text', 'lkbib tide', 'lkbib tide | sortbib | roffbib'],
])('the command for %j as %s', (changes, form, input, command) => {
  expect(commandOf({ keys: 'AD', style: 'classic', flags: [], ...changes }, form, input)).toBe(command);
});

it.each([
  ['AD', 'By first author, then date.'],
  ['A+E2t', 'By all authors, then first 2 editors, then %t field.'],
])('the keys %s read “%s”', (keys, words) => expect(describeKeys(parseSortKeys(keys))).toBe(words));

it('passes over stored choices that make no sense', () => {
  const stored = { ...DEFAULT_CHOICES, keys: 7, form: 'pdf', heading: 'Kept' };
  expect(soundChoices(stored)).toEqual({ ...DEFAULT_CHOICES, heading: 'Kept' });
});
