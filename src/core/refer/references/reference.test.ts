import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultSettings } from '../settings.ts';
import { Reference } from './reference.ts';

function valuesOf(record, added = '') {
  const { values } = new Reference(record, added, defaultSettings());
  return values.texts.map((text, place) => `${values.nameAt(place)} ${text}`);
}

test.each([
  ['%T Tide\n%A Wu\n%D 1975\n%A Li\n', '', ['A Wu', 'A Li', 'D 1975', 'T Tide']],
  ['%T Tide\n%T Salt\n%D 1975\n%D\n', '', ['T Salt']],
  ['%%M one\n%𝔸 x\n%%M two\n', '', ['M one\ntwo\n', '𝔸 x']],
  ['%A Wu\n%A Li\n%T Tide\n', '%P 4\n%A Ode\n', ['A Ode', 'P 4', 'T Tide']],
])('the values of %j with %j', (record, added, expected) =>
  expect(valuesOf(record, added)).toEqual(expected),
);

test('a long record is read as a short one is', () => {
  const line = fc.tuple(
    fc.constantFrom('%A', '%E', '%T', '%%T', '%%A', '%é'),
    fc.constantFrom('', ' a', ' b\nc'),
  );
  const record = fc.array(line).map((lines) => lines.map((parts) => `${parts.join('')}\n`).join(''));
  const check = (text) => {
    expect(valuesOf(`%X ${'x'.repeat(3000)}\n${text}`)).toEqual(valuesOf(`%X x\n${text}`));
  };
  fc.assert(fc.property(record, check));
});

test('a record may be nothing but fields', () => {
  const { values } = new Reference('%E e\n%A a\n'.repeat(100_000), '%B b\n'.repeat(1000), defaultSettings());
  expect([...'ABE'].map((name) => values.count(name))).toEqual([100_000, 1, 100_000]);
});
