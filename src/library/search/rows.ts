import type { Hit } from '../../core/index/database.ts';
import { type Cells, cellsOf } from '../../core/search/cells.ts';
import type { Sought } from '../../core/search/filter.ts';
import { type MarkedRow, type MarkedSpan, markRow } from '../../core/search/marks.ts';
import { passagesIn } from '../../core/search/passages.ts';
import type { Results } from '../../core/search/results.ts';
import { referenceSpans } from '../../core/search/row.ts';
import { textOf } from '../../core/text/clean.ts';
import { plainText } from '../../core/text/spans.ts';
import { type RecordRef, refOf } from '../record-refs.ts';

export interface Row extends MarkedRow {
  ref: RecordRef;
  /** For the table, in place of `spans`. */
  cells?: Cells;
}

const PASSAGES_COMPARED = 10;
const OPENING_BYTES = 2000;
const OPENING_LENGTH = 160;

/** A whole file goes by its name alone. */
function fileRef(file: string): RecordRef {
  return { file, start: 0, text: '' };
}

export function refAt(results: Results, row: number): RecordRef {
  const hit = results.at(row);
  return results.collection.wholeFiles ? fileRef(hit.file) : refOf(hit);
}

export function referenceRow(hit: Hit, sought: readonly Sought[]): Row {
  const ref = refOf(hit);
  return { ref, ...markRow(referenceSpans(ref.text), ref.text, sought) };
}

export function tableRow(hit: Hit, sought: readonly Sought[]): Row {
  const ref = refOf(hit);
  return { ref, spans: [], cells: cellsOf(ref.text, sought) };
}

/** The first words of a file that are not troff requests. */
function openingOf(bytes: Uint8Array): MarkedSpan[] {
  const prose = textOf(bytes.subarray(0, OPENING_BYTES)).replace(/^[.'].*/gm, '');
  const text = plainText(prose).replace(/\s+/g, ' ').trim();
  return [{ text: text.length > OPENING_LENGTH ? `${text.slice(0, OPENING_LENGTH)}…` : text }];
}

/** A file's row is the passage that has most of the words. */
export function textRow({ file, bytes }: Hit, sought: readonly Sought[]): Row {
  const wordsIn = (spans: MarkedSpan[]): number =>
    new Set(spans.filter(({ mark }) => mark).map(({ text }) => text.toLowerCase())).size;
  const [best] = passagesIn(bytes, sought, PASSAGES_COMPARED).sort(
    (a, b) => wordsIn(b.spans) - wordsIn(a.spans),
  );
  return { ref: fileRef(file), spans: best?.spans ?? openingOf(bytes) };
}
