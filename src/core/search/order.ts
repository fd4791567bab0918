/** Putting hits in the order that a search names. */

import { type Pause, withPauses } from '../pause.ts';
import { parseSortKeys } from '../sortbib/keys.ts';
import { type RecordBytes, sortSteps } from '../sortbib/sort.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { lastValueIn } from './field-cursor.ts';
import { VENUE_FIELDS } from './row.ts';
import { isReversed, type Order, SORT_KEYS } from './syntax.ts';

/** A record to be filed under its book or publisher, if it has no journal. */
function underVenue(record: Uint8Array = new Uint8Array()): Uint8Array {
  const name = VENUE_FIELDS.find((each) => lastValueIn(each, record));
  if (!name || name === 'J') return record;
  return encodeUtf8(`%J ${lastValueIn(name, record)}\n%D ${lastValueIn('D', record)}\n`);
}

/** The records' indexes, in that order. */
export async function orderOf(records: RecordBytes, order: Order, pause: Pause): Promise<Int32Array> {
  const filed = order.endsWith('journal')
    ? { length: records.length, at: (index: number) => underVenue(records.at(index)) }
    : records;
  const indexes = await withPauses(sortSteps(filed, parseSortKeys(SORT_KEYS[order])), pause);
  return isReversed(order) ? indexes.reverse() : indexes;
}
