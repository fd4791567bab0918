import type { Typing } from '../../library/documents/typing.ts';
import { newId } from '../../library/page/files.ts';
import { reportError } from '../app/notices.ts';
import { currentStatus } from './status.ts';
import { writeStored } from './web-storage.ts';
import { worker } from './worker.ts';

// IndexedDB cannot be written as a page closes, but local storage can. So the last keystrokes wait there.

const PREFIX = 'unsent-typing ';
const OWN_KEY = PREFIX + newId();
/** A longer text is not written whole, as local storage is small. In UTF-16 units. */
export const LONGEST_ENTRY = 1_000_000;

export interface Entry extends Typing {
  /** All of the text, in case the file is changed elsewhere before the edits reach it. */
  text?: string;
}

/** Replaces what this page has journalled. False if the browser refuses. */
export function writeJournal(entries: readonly Entry[]): boolean {
  return writeStored('localStorage', OWN_KEY, entries.length > 0 ? entries : undefined);
}

/** Says where text went that could not be stored in its own file. */
export function tellOfCopy(name: string, copyId: string): void {
  const copy = currentStatus().files.find(({ id }) => id === copyId)?.name;
  reportError(`${name}: it was changed or removed elsewhere while you typed. Your text is kept as ${copy}.`);
}

async function replay({ text, ...typing }: Entry): Promise<void> {
  if (await worker.documents.type(typing)) return;
  const typed = typing.edits.flatMap(({ changes }) => changes.map(({ insert }) => insert));
  const changes = [{ from: 0, to: 0, insert: text ?? typed.join('\n') }];
  const id = newId();
  await worker.documents.type({ id, name: typing.name, edits: [{ revision: newId(), changes }] });
  tellOfCopy(typing.name, id);
}

/** The keys that this page has replayed. */
const taken = new Set<string>();
let replaying = Promise.resolve();

function journalKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && !taken.has(key));
  } catch {
    return [];
  }
}

async function replayAll(): Promise<void> {
  for (const key of journalKeys()) {
    taken.add(key);
    try {
      for (const entry of JSON.parse(localStorage.getItem(key) ?? '[]')) await replay(entry);
      // While storage fails, the worker has the typing only in memory.
      if (!currentStatus().trouble) localStorage.removeItem(key);
    } catch (error) {
      reportError(error);
    }
  }
}

/** Stores what earlier pages left in the journal. */
export function replayJournal(): Promise<void> {
  replaying = replaying.then(replayAll);
  return replaying;
}
