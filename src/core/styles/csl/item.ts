import { cslItem } from '../../exchange/csl/write.ts';
import { readWork } from '../../work/read.ts';
import { unmarked } from './marked.ts';

/** A record as the engine is given it. */
export function itemOfRecord(record: string, id: string): object {
  return JSON.parse(unmarked(JSON.stringify(cslItem(readWork(record), id))));
}
