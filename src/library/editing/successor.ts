/** What has become of a record that was changed elsewhere while it was being edited. */

import { lastValue, parseFields, recordTexts } from '../../core/records/record.ts';
import type { Library } from '../library.ts';
import { type RecordRef, recordsBetween } from '../record-refs.ts';
import { duplicatesOf } from './lookups.ts';

/** How far from its old place a changed record is looked for. In bytes. */
const NEAR = 500_000;

/** Gives how like `text` another record is: the share of their lines that they have in common, and 0.5 for one title. */
function likenessTo(text: string): (other: string) => number {
  const linesOf = (record: string): string[] => record.trimEnd().split('\n');
  const titleOf = (record: string): string => lastValue(parseFields(record), 'T');
  const [lines, title] = [new Set(linesOf(text)), titleOf(text)];
  return (other) => {
    const own = linesOf(other);
    const share = own.filter((line) => lines.has(line)).length / Math.max(own.length, lines.size);
    return share + (title && titleOf(other) === title ? 0.5 : 0);
  };
}

/**
 * Of the records `now` near its old place, a new one with its title or most of its lines. `before` has the texts that
 * stood beside it, since another work by the same author looks just like it under a new title.
 */
export function changedInto(
  old: RecordRef,
  before: ReadonlySet<string>,
  now: readonly RecordRef[],
): RecordRef | undefined {
  const likeness = likenessTo(old.text);
  let [best, most]: [RecordRef | undefined, number] = [undefined, 0.5];
  for (const record of now) {
    const score = before.has(record.text)
      ? 0
      : likeness(record.text) + (record.start === old.start ? 0.1 : 0);
    if (score > most) [best, most] = [record, score];
  }
  if (!best) return undefined;
  const likeBest = likenessTo(best.text);
  const own = likeBest(old.text);
  const kept = new Set(now.map(({ text }) => text));
  return [...before].some((text) => !kept.has(text) && likeBest(text) > own) ? undefined : best;
}

/** The texts around a record in the last version of its file that had it; none if undo has no such version. */
async function formerNeighbours({ stored }: Library, old: RecordRef): Promise<Set<string>> {
  for (const step of [...stored.state.undo, ...stored.state.redo].reverse()) {
    const version = step.files.find(([name]) => name === old.file)?.[1];
    if (!version) continue;
    let end = 0;
    const segments = version.segments.filter(({ length }) => {
      end += length;
      return end > old.start - 2 * NEAR && end - length < old.start + 2 * NEAR;
    });
    const texts = new Set(recordTexts((await stored.textOf({ ...version, segments })) ?? new Uint8Array()));
    if (texts.has(old.text)) return texts;
  }
  return new Set();
}

/** What a record has most likely become: one that has taken its place, or else the same work anywhere. */
export async function successorOf(library: Library, old: RecordRef): Promise<RecordRef | undefined> {
  const before = await formerNeighbours(library, old);
  const now = [...recordsBetween(library.snapshot, old.file, old.start - NEAR, old.start + NEAR)];
  return changedInto(old, before, now) ?? duplicatesOf(library.references.collection, old.text)[0];
}
