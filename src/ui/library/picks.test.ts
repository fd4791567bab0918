import { describe, expect, it } from 'vitest';
import { commandFor } from './command.ts';
import { checkedCount, extend, isChecked, moved, NO_PICKS, selectionOf, toggle } from './picks.ts';

const at = (row) => ({ row, ref: `r${row}` });
const drawn = (picks) => Array.from({ length: 8 }, (_, row) => (isChecked(picks, row) ? 'x' : '.')).join('');

describe('picks', () => {
  const run = extend(toggle(NO_PICKS, at(0)), at(5), at(3));

  it.each([
    ['a run keeps single checks', run, 'x..xxx..'],
    ['a run turns about its anchor', extend(run, at(3), at(7)), 'x....xxx'],
    ['a run takes in single checks', extend(run, at(3), at(0)), 'xxxxxx..'],
    ['a row is taken out of a run', toggle(run, at(4)), 'x..x.x..'],
    ['a row is taken out of all', toggle({ ...NO_PICKS, run: 'all' }, at(1)), 'x.xxxxxx'],
    ['checks follow their records', moved(run, [at(6), at(4), at(1)]), '.x..xxx.'],
    ['a run that loses an end is dropped', moved(run, [undefined, at(3), at(0)]), '........'],
  ])('%s', (_, picks, rows) => {
    expect([drawn(picks), checkedCount(picks, 8)]).toEqual([rows, rows.replaceAll('.', '').length]);
  });

  it('are told to the worker by their ends and exceptions', () => {
    expect(selectionOf(toggle(run, at(4)), 'q')).toEqual({
      query: 'q',
      between: ['r5', 'r3'],
      except: ['r4'],
      also: ['r0'],
    });
  });
});

it.each([
  [{ text: '' }, "cat a 'b c'"],
  [{ text: '', order: 'title', file: 'a' }, 'sortbib -sTD a'],
  [{ text: "o'neil harbours" }, "lkbib -n -p a -p 'b c' 'o'\\''neil' harbours"],
  [{ text: 'marsh sal', file: 'a', order: 'author' }, 'lkbib -t3 -n -p a marsh sal | sortbib -sAD'],
  [{ text: 'salt', scope: 'texts' }, 'lookall salt'],
  [{ text: 'author:marsh' }, undefined],
])('the command for %j', (question, command) => expect(commandFor(question, ['a', 'b c'])).toBe(command));
