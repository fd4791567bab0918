// Has the engine format a whole list of records.

import { InputError } from '../../diagnostic.ts';
import { ranges, type Steps } from '../../pause.ts';
import type { RecordList } from '../../roffbib/source.ts';
import { plural } from '../../text/plural.ts';
import type { Run } from '../../troff/output/tree.ts';
import type { Engine } from './engine.ts';
import { type Marked, runsOf, withoutPlaceholders } from './marked.ts';

/** The engine takes up each work to tell it from the others, and again to sort it, and then writes its entry. */
const STEPS_PER_RECORD = 3;
/** The engine holds them all, at some kilobytes and some milliseconds each. */
const MOST_RECORDS = 100_000;
const RECORDS_PER_STEP = 1000;

/** Throws an `InputError` if there are more than the engine can take. */
export function* textsOf(records: RecordList): Steps<string[]> {
  if (records.length > MOST_RECORDS) {
    const message = `a list in a CSL style may have ${plural(MOST_RECORDS, 'reference')}; choose fewer, or a macro style`;
    throw new InputError('too-many-references', message);
  }
  const texts: string[] = [];
  for (const [from, to] of ranges(records.length, RECORDS_PER_STEP)) {
    for (let at = from; at < to; at++) texts.push(records.at(at) ?? '');
    yield to / records.length;
  }
  return texts;
}

/**
 * The entries of records, in the style's order. A style with no bibliography gives the first citation of each.
 * `progress` is told often how much is done, from 0 to 1. Throws an `InputError` if the style cannot be run.
 */
export function formatList(
  engine: Engine,
  records: readonly string[],
  progress?: (done: number) => void,
): Marked[] {
  let steps = 0;
  engine.onStep = () => progress?.(Math.min(1, ++steps / (records.length * STEPS_PER_RECORD)));
  try {
    return engine.run((citeproc) => {
      const ids = citeproc.updateItems(records.map((record) => engine.newId(record)));
      const texts = engine.hasBibliography
        ? citeproc.makeBibliography()[1]
        : ids.map((id) => citeproc.makeCitationCluster([{ id }]));
      return texts.map(withoutPlaceholders);
    });
  } finally {
    engine.reset();
  }
}

/** How a record is cited, in a paper that cites nothing else. */
export function firstCitation(engine: Engine, record: string): Run[] {
  try {
    return engine.run((citeproc) => {
      const cites = citeproc.updateItems([engine.newId(record)]).map((id) => ({ id }));
      return runsOf(withoutPlaceholders(citeproc.makeCitationCluster(cites)));
    });
  } finally {
    engine.reset();
  }
}
