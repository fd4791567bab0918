import type { Formatted, FormattedList } from '../../core/roffbib/bibliography.ts';
import { type Task, yieldTurn } from '../tasks.ts';

/** In UTF-16 units. Text is handed to the browser as it is made, which may keep it on disk. */
const BLOB_SIZE = 1_000_000;
/** How many entries in a row may run into a limit before the style itself is taken to be at fault. */
const MOST_FAILURES = 2;
const ENTRIES_PER_TURN = 10;

/** Gathers a list that comes a record a piece. */
export async function gather(pieces: Iterable<string>, records: number, { pause }: Task): Promise<Blob> {
  const blobs: Blob[] = [];
  let text = '';
  let done = 0;
  for (const piece of pieces) {
    text += piece;
    if (text.length > BLOB_SIZE) {
      blobs.push(new Blob([text]));
      text = '';
    }
    await pause(done++, records);
  }
  return new Blob([...blobs, text]);
}

function hasFailed({ blocks, diagnostics }: Formatted): boolean {
  return blocks.length === 0 && diagnostics.some(({ severity }) => severity === 'error');
}

/** Entries `from` to just before `to`. A style with an endless loop is not run to its budget for each of them. */
export async function formatEntries(
  bibliography: FormattedList,
  from: number,
  to: number,
): Promise<Formatted[]> {
  const entries: Formatted[] = [];
  let failures = 0;
  for (let index = from; index < to; index++) {
    const entry = failures < MOST_FAILURES ? bibliography.entry(index) : (entries.at(-1) as Formatted);
    failures = hasFailed(entry) ? failures + 1 : 0;
    entries.push(entry);
    if (entries.length % ENTRIES_PER_TURN === 0) await yieldTurn();
  }
  return entries;
}
