import { expect, test } from 'vitest';
import { narrativeName, USUAL_NAMING } from './narrative.ts';

test.each([
  ['%A Ada Fenwick', {}, 'Fenwick'],
  ['%A Ada Fenwick/%A Bo de Vries, Jr.', {}, 'Fenwick and de Vries'],
  ['%A Ada Fenwick/%A Bo Marsh/%A Li Wu', {}, 'Fenwick et al.\\&'],
  ['%A Ada Fenwick/%A others', {}, 'Fenwick et al.\\&'],
  ['%A Ada Fenwick/%A Bo Marsh/%A Li Wu', { and: 'und', etAlFrom: 4 }, 'Fenwick, Marsh und Wu'],
  ['%Q Harbour Board', {}, 'Harbour Board'],
  ['%E Eve Stone/%T Gear', {}, 'Stone'],
  ['%T Gear: A History/%I Pier', {}, '\\fIGear\\fP'],
  ['%T Gear/%J Notes', {}, '\\(lqGear\\(rq'],
  ['%A Jo Möller', {}, 'Möller'],
  ['%A Jo M\\(:oller', {}, 'M\\[u00F6]ller'],
  ['%Q .so secret', {}, '\\&.so secret'],
])('%s with %j', (record, naming, name) => {
  expect(narrativeName(`${record.replaceAll('/', '\n')}\n`, { ...USUAL_NAMING, ...naming })).toBe(name);
});
