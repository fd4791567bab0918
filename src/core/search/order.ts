import { ranges, type Steps } from '../index/steps.ts';
import { parseDate } from '../records/dates.ts';
import { isSurnameFirst, parseName } from '../records/names.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';
import { FieldCursor, lastValueIn } from './field-cursor.ts';
import type { Order } from './syntax.ts';

/** Sorts after any key: what lacks the field comes last. */
const MISSING = '\uffff';
const KEY_LENGTH = 48;
const PER_STEP = 1024;

function sortable(troff: string): string {
  return fold(plainText(troff))
    .replace(/[^\p{L}\p{N}\s]+/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function firstValue(names: string, record: Uint8Array): string {
  const field = new FieldCursor(record);
  return field.next(names) ? field.value : '';
}

/** As a number: 19750300. */
function dayOf(record: Uint8Array): number | undefined {
  const { year, month = 0, day = 0 } = parseDate(plainText(lastValueIn('D', record)));
  return year && (year * 100 + month) * 100 + day;
}

function authorKey(record: Uint8Array): string {
  const author = firstValue('A', record);
  const person = author || (firstValue('Q', record) ? '' : firstValue('E', record));
  const { family, given, suffix } = parseName(person);
  const parts = person ? [family, isSurnameFirst(person) ? suffix : given] : [firstValue('Q', record)];
  const name = parts.map(sortable).join('\t').trim();
  return name ? `${name.slice(0, KEY_LENGTH)}\t\t${dayOf(record) ?? MISSING}` : MISSING;
}

function titleKey(record: Uint8Array): string {
  const title = sortable(lastValueIn('T', record) || lastValueIn('B', record));
  return title.replace(/^(the|an?) /, '').slice(0, KEY_LENGTH) || MISSING;
}

const KEYS: Readonly<Record<Order, (record: Uint8Array) => string | number>> = {
  author: authorKey,
  title: titleKey,
  date: (record) => dayOf(record) ?? Infinity,
  newest: (record) => -(dayOf(record) ?? 0),
};

/** The numbers of `count` records, in an order. Those that tie stay as they were. */
export function* ordered(
  order: Order,
  count: number,
  recordAt: (number: number) => Uint8Array,
): Steps<Int32Array> {
  const keys: (string | number)[] = [];
  for (const [start, end] of ranges(count, PER_STEP)) {
    for (let number = start; number < end; number++) keys.push(KEYS[order](recordAt(number)));
    yield end / count;
  }
  let from = Int32Array.from(keys.keys());
  let to = new Int32Array(count);
  // A merge sort, as the built-in sort cannot stop for a newer search.
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, count), Math.min(start + 2 * width, count)];
      for (let at = start, left = start, right = middle; at < end; at++) {
        const [a, b] = [from[left] as number, from[right] as number];
        const takesLeft = right >= end || (left < middle && (keys[a] as string) <= (keys[b] as string));
        to[at] = from[takesLeft ? left++ : right++] as number;
        if (at % (8 * PER_STEP) === 0) yield 1;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
