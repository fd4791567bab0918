import { expect, test } from 'vitest';
import { sortKey } from '../labels/sort-key.ts';
import { defaultSettings, sorting } from '../settings.ts';
import { abbreviateName, reverseName } from './names.ts';
import { Reference } from './reference.ts';

test.each([
  ['Ada Bea Fenwick', 'A1B2Fenwick', 'Fenwick, Ada Bea'],
  ['Jean-Paul Marsh', 'J4-P2Marsh', 'Marsh, Jean-Paul'],
  ['Jean-luc Marsh', 'J2Marsh', 'Marsh, Jean-luc'],
  ['Bo van Dale, Jr.', 'B3van Dale, Jr.', 'Dale, Bo van, Jr.'],
  ["E\\*'mile Wu", "E\\*'2Wu", "Wu, E\\*'mile"],
  ["\\('Emile de\\0Vries", "\\('E2de\\0Vries", "de\\0Vries, \\('Emile"],
  ['Émile Øster Łoś', 'É1Ø2Łoś', 'Łoś, Émile Øster'],
  ['Лев Толстой', 'Л2Толстой', 'Толстой, Лев'],
  ['𐐔𐐯 Wu', '𐐔2Wu', 'Wu, 𐐔𐐯'],
  ['村上 春樹', '村上 春樹', '春樹, 村上'],
  ['Plato', 'Plato', 'Plato'],
])('%s is abbreviated as %s and reversed as %s', (name, abbreviated, reversed) => {
  expect(abbreviateName(name, { initial: '1', lastName: '2', other: '3', hyphen: '4' })).toBe(abbreviated);
  expect(reverseName(name)).toBe(reversed);
});

test.each([
  ['A', '%A B.C. de-Wit, Jr.', 'dewit/b c/jr'],
  ['A+', '%A Li Wu\n%A Ida M\\(:oller', 'wu/li/+moller/ida/'],
  ['A', '%A Émile Łoś', 'los/emile/'],
  ['A', '%A Лев Толстов', 'толстов/лев/'],
  ['AT', '%Q The Pier Trust\n%T The  Salt-Roads', 'the pier trust|saltroads'],
  ['T', '%T A. Marsh', 'a marsh'],
  ['D', '%D 3 March 1975', '1975C03'],
  ['D', '%D c. 850', '0850'],
  ['D', '%D in press', 'Ain press'],
])('sorted by %s, %j has the key %s', (keys, record, expected) => {
  const settings = { ...defaultSettings(), ...sorting(keys) };
  const key = sortKey(new Reference(record, '', settings), '', settings);
  expect(key.replaceAll('\x01', '|').replaceAll('\x02', '+').replaceAll('\x03', '/')).toBe(expected);
});
