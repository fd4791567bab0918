import { cslItem } from '../../exchange/csl/write.ts';
import { readWork } from '../../work/read.ts';
import { unmarked } from './marked.ts';

/** Some exports hold a date as literal text, with its day padded like a year: `2016-03-0001`. */
const GARBLED_DATE = /\{"literal":"(\d{4})-(\d\d)-00(\d\d)"\}/g;
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

/** An item without the faults that no style could print well. An export keeps them, as it keeps everything. */
export function cleanItem(item: object): object {
  const json = unmarked(JSON.stringify(item)).replace(GARBLED_DATE, (_, ...parts: string[]) =>
    JSON.stringify({ 'date-parts': [parts.slice(0, 3).map(Number).filter(Boolean)] }),
  );
  const clean = JSON.parse(json);
  // A style adds its word for an edition only to a number, and would print a bare "Second."
  const edition = ORDINALS.indexOf(String(clean.edition).toLowerCase()) + 1;
  return edition > 0 ? { ...clean, edition } : clean;
}

/** A record as the engine is given it. */
export function itemOfRecord(record: string, id: string): object {
  return cleanItem(cslItem(readWork(record), id));
}
