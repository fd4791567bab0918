import { expect, test } from 'vitest';
import { changedInto } from './successor.ts';

/** `Ebb` is Fenwick's work of that title, and `Ebb+` the same with a keyword. */
const record = (short) =>
  `%A Ada Fenwick\n%T ${short.replace('+', '')}\n%J Tides\n%D 2001\n${short.endsWith('+') ? '%K sea\n' : ''}`;

test.each([
  ['it gained a field', 'Ebb+ Eel', 'Ebb+'],
  ['its title was changed', 'Flood Eel', 'Flood'],
  ['it was changed and moved', 'Eel Ebb+', 'Ebb+'],
  ['every record was changed', 'Eel+ Ebb+', 'Ebb+'],
  ['it was deleted', 'Eel', undefined],
  ['it was deleted, and its neighbour changed', 'Eel+', undefined],
])('the first of Ebb and Eel, where %s', (_, now, expected) => {
  const refs = now.split(' ').map((short, at) => ({ file: 'db', start: at * 50, text: record(short) }));
  const old = { file: 'db', start: 0, text: record('Ebb') };
  const found = changedInto(old, new Set(['Ebb', 'Eel'].map(record)), refs);
  expect(found?.text).toBe(expected && record(expected));
});
