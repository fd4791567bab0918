import { changeBetween } from '../../core/lists.ts';
import { CR, LF, lineEndOf, markLength } from '../../core/text/bytes.ts';
import { decodeUtf8, encodeUtf8, sequenceLength } from '../../core/text/encoding.ts';
import { type Draft, PLAIN_UTF8 } from '../draft.ts';
import type { Splice } from '../segments.ts';

/** Offsets count UTF-16 units of the editor's text before the edit. */
export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** The page names the revision that an edit makes. So it can send one again, not knowing whether it arrived. */
export interface Edit {
  /** The revision that it changes; absent where it makes a new document. */
  base?: string;
  revision: string;
  /** In order, and not overlapping. */
  changes: Change[];
}

/** What was typed in one file and may not be stored yet. */
export interface Typing {
  id: string;
  /** What to call the file if it is new. */
  name: string;
  edits: Edit[];
}

/** A file as the editor shows it: with LF line ends, without a byte-order mark, and otherwise as it is. */
export function editorText(bytes: Uint8Array): string {
  return decodeUtf8(bytes)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
}

function applied(text: string, changes: readonly Change[]): string {
  const parts = changes.map(({ from, insert }, at) => text.slice(changes[at - 1]?.to ?? 0, from) + insert);
  return parts.join('') + text.slice(changes.at(-1)?.to ?? 0);
}

/** The bytes of the character at `at`. A CRLF is one character, and so is a stray byte that is not UTF-8. */
function characterLength(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? 2 : sequenceLength(bytes, at) || 1;
}

/** The same changes in the file's own bytes and line ends. */
function splicesOf(bytes: Uint8Array, changes: readonly Change[]): Splice[] {
  const lineEnd = lineEndOf(bytes);
  let at = markLength(bytes);
  let units = 0;
  const byteAt = (offset: number): number => {
    while (units < offset && at < bytes.length) {
      const length = characterLength(bytes, at);
      at += length;
      units += length === 4 ? 2 : 1;
    }
    return Math.min(at, bytes.length);
  };
  return changes.map(({ from, to, insert }) => ({
    start: byteAt(from),
    end: byteAt(to),
    bytes: encodeUtf8(insert.replaceAll('\n', lineEnd)),
  }));
}

function change(draft: Draft, name: string, changes: readonly Change[]): void {
  const bytes = draft.bytes(name);
  const wanted = applied(editorText(bytes), changes);
  draft.splice(name, splicesOf(bytes, changes));
  if (editorText(draft.bytes(name)) === wanted) return;
  // A CR and an LF have met and become one line end, or a change began within a character.
  const mark = markLength(bytes) > 0 || wanted.startsWith('\ufeff') ? '\ufeff' : '';
  draft.put(name, encodeUtf8(mark + wanted.replaceAll('\n', lineEndOf(bytes))), draft.file(name));
}

/** Stores an editor's whole text. The bytes before and after the part that differs stay as they are. */
export function retype(draft: Draft, name: string, text: string): void {
  change(draft, name, [changeBetween(editorText(draft.bytes(name)), text)]);
}

/** Applies the edits that a file does not have yet. False, with nothing done, if it was changed or removed elsewhere. */
export function applyTyping(draft: Draft, { id, name: wished, edits }: Typing): boolean {
  const file = draft.withId(id);
  if (file && file.revision === edits.at(-1)?.revision) return true;
  const first = edits.findIndex(({ base }) => base === file?.revision);
  if (first < 0) return false;
  const name = file?.name ?? draft.freeName(wished);
  if (!file) draft.put(name, new Uint8Array(), { kind: 'document', ...PLAIN_UTF8 });
  for (const { revision, changes } of edits.slice(first)) {
    change(draft, name, changes);
    draft.files.set(name, { ...draft.file(name), id, revision });
  }
  return true;
}
