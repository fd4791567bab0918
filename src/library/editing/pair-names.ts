/**
 * The names under which pairs that are no duplicates are stored. They are a format of libraries and backups, so what
 * goes into them stays as it is when the rules for finding duplicates change.
 */

import { checksum } from '../../core/index/files/checksum.ts';
import type { Field } from '../../core/records/record.ts';
import { lastValue, parseFields, valuesOf } from '../../core/records/record.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { plainText } from '../../core/text/spans.ts';
import { yearOf } from '../../core/work/dates.ts';
import { foldedWords } from '../../core/work/duplicates/identity.ts';
import { doiOf } from '../../core/work/links.ts';
import { readNames } from '../../core/work/name-fields.ts';

function firstDoi(fields: readonly Field[]): string {
  const links = [...'UuOoRY'].flatMap((name) => valuesOf(fields, name).map(plainText)).join(' ');
  const found = /(?<![\d.])10\.\d{4,9}(?:\/|%2F)[^\s?#]+/i.exec(links)?.[0] ?? '';
  const bare = found.replace(/(?:[.,;>\]]{1,3}|\/(?:abstract|full|e?pdf)|\.pdf)$/, '');
  return (doiOf(`doi.org/${bare}`) ?? bare).toLowerCase();
}

function markOf(text: string): string {
  const fields = parseFields(text);
  const last = (name: string): string => lastValue(fields, name);
  const plain = (name: string): string => plainText(last(name));
  const person = valuesOf(fields, 'A')[0] ?? (last('Q') ? undefined : valuesOf(fields, 'E')[0]);
  const parts = [
    firstDoi(fields),
    foldedWords(plain('T') || plain('B')).replace(/^(?:the|an?) /, ''),
    foldedWords(person ? (readNames(person)[0]?.family ?? '') : plain('Q'))
      .split(' ')
      .at(-1),
    String(yearOf(plain('D')) ?? ''),
    foldedWords(plain('J') || plain('B')),
    last('B') !== '' && last('J') === '',
    /\d+/.exec(plain('V'))?.[0] ?? foldedWords(plain('V')),
    /[1-9]\d*/.exec(plain('N'))?.[0] ?? '',
    /^(?:%Y )?Chapter: (.*)/m.exec(text)?.[1] ?? '',
    /\d+|\b[ivxl]+\b/.exec(foldedWords(plain('P')))?.[0] ?? '',
  ];
  return JSON.stringify([parts, last('L'), last('U')]);
}

/** Names a pair of records by what they are, so that the name outlasts moving them or tidying their fields. */
export function pairName(first: string, second: string): string {
  return checksum(encodeUtf8([first, second].map(markOf).sort().join()));
}
