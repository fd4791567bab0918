/** The rows of a CSV or TSV file, a passage at a time. */

import Papa from 'papaparse';
import { LIMITS } from '../../limits.ts';
import type { Source } from '../entries/source.ts';
import { type Layout, looseRows } from './layout.ts';

export interface Row {
  cells: string[];
  line: number;
  /** A quote in it opens a cell and does not close it. */
  isMisquoted?: boolean;
}

/** What a spreadsheet would take for a formula, with the apostrophes that a cell may have before that. */
export const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

function countLines(text: string): number {
  return text.split('\n').length - 1;
}

/** The rows of some whole lines, and the text of a row whose quoted cell may end in lines that are still to come. */
function parseRows(
  text: string,
  separator: string,
  firstLine: number,
  isLast: boolean,
): [Row[], rest: string] {
  const rows: Row[] = [];
  let [at, line] = [0, firstLine];
  const addRow = (end: number, cells?: string[], isMisquoted = false): void => {
    const written = text.slice(at, end);
    rows.push({ cells: cells ?? looseRows(written, separator, 1)[0] ?? [], line, isMisquoted });
    [at, line] = [end, line + countLines(written)];
  };
  while (at < text.length) {
    const start = at;
    let fault: string | undefined;
    Papa.parse<string[]>(text.slice(start), {
      delimiter: separator,
      newline: '\n',
      step({ data, errors, meta }, parser) {
        fault = errors[0]?.code;
        if (fault) parser.abort();
        // People type a space after a comma, also before a quote.
        else addRow(start + meta.cursor, data.some((cell) => /^ +"/.test(cell)) ? undefined : data);
      },
    });
    if (!fault) return [rows, ''];
    if (fault === 'MissingQuotes' && !isLast && text.length - at < LIMITS.record) break;
    // Only its own line is given to the row, which would otherwise swallow those below.
    addRow(text.indexOf('\n', at) + 1 || text.length, undefined, true);
  }
  return [rows, text.slice(at)];
}

/** The rows from that of the headings on. */
export function* rowsOf(source: Source, { separator, line: firstLine }: Layout): Generator<Row> {
  let [pending, line] = ['', 1];
  for (const { text } of source.passages()) {
    pending += text;
    for (; line < firstLine && pending.includes('\n'); line++)
      pending = pending.slice(pending.indexOf('\n') + 1);
    const [rows, rest] = parseRows(pending, separator, line, source.done >= source.bytes.length);
    yield* rows;
    [line, pending] = [line + countLines(pending) - countLines(rest), rest];
  }
}
