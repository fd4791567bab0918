import { expect, test } from 'vitest';
import { memoryFiles } from '../run-in-memory.ts';
import { locateIndexed } from './paths.ts';

// Each row: the directory, base name and file name that an index was made with; the directory and base name that it
// is opened with; the files there are, of which the first is the right one; and the warnings.
test.each([
  ['in place', '/a idx/Ind refs', '/a idx/Ind', 'refs'],
  ['from another directory', '/a idx/Ind refs', '/x /a/idx/Ind', '/a/refs refs'],
  ['copied with its folder', '/a idx/Ind refs', '/b idx/Ind', 'refs /a/refs'],
  ['copied, from outside', '/a idx/Ind refs', '/ b/idx/Ind', 'b/refs /a/refs'],
  ['copied, from its own directory', '/a idx/Ind db/refs', '/b/idx Ind', '../db/refs /a/db/refs'],
  ['copied, with a whole path', '/a Ind /a/refs', '/b Ind', 'refs /a/refs'],
  ['copied, with a file from outside', '/a Ind /lib/refs', '/b Ind', '/lib/refs refs'],
  ['copied alone', '/a Ind refs', '/b Ind', '/a/refs', 'moved-index'],
  ['copied alone, with a whole path', '/a Ind /a/refs', '/b Ind', '/a/refs', 'moved-index'],
  ['renamed within its folder', '/a idx/Ind refs', '/a old/Ind', 'refs'],
  ['on Windows', 'C:\\a db\\Ind db\\refs', 'C:\\x ..\\a\\db\\Ind', '../a/db/refs'],
  ['copied on Windows', 'C:\\a idx\\Ind C:\\a\\refs', 'D:\\b idx\\Ind', 'refs C:/a/refs'],
  ['brought from Windows', 'C:\\a idx\\Ind db\\refs', '/b idx/Ind', 'db/refs'],
  ['with a backslash in a name', '/a Ind x\\y', '/b Ind', 'x\\y x/y'],
])('an index %s finds its file', (_, made, opened, present, ...warnings) => {
  const [directory, base, name] = made.split(' ');
  const [PWD, typed] = opened.split(' ');
  const paths = present.split(' ');
  const files = memoryFiles(Object.fromEntries(paths.map((path) => [path, ''])));
  const codes = [];
  const context = { files, env: { PWD }, report: ({ code }) => codes.push(code) };
  const located = locateIndexed(typed, { names: [name], origin: { directory, base } }, context);
  expect([located.get(name), codes]).toEqual([paths[0], warnings]);
});
