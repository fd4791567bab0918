/** BibTeX's syntax. An entry never reaches past the start of the next, so a slip in one costs no other. */

import type { Diagnostic } from '../../diagnostic.ts';
import { problem } from '../entries/draft.ts';
import type { Passage } from '../entries/source.ts';
import { groupEnd } from './braces.ts';
import { EntryReader, type RawEntry } from './entry.ts';

/** A `@comment` in which a program keeps its groups and settings. */
const SETTINGS = /^\s*(?:jabref-|BibDesk )/;
const ENTRY = /@[ \t]*([a-z]\w*)\s{0,20}([{(])/gi;
/** An entry so plainly one that it cannot be part of a value. */
const SURE_ENTRY =
  /@(?:(?<=^@)[a-z]+\{|(?<=(?:^|\})[ \t,]{0,40}@)[ \t]*(?:(?:string|preamble|comment)\s{0,20}[{(]|[a-z]+\s{0,20}[{(][^=\n{}\\]{0,200},\s{0,200}(?:[\w-]+\s{0,40}=|[})])))/gim;
const SURE_ENTRY_HERE = new RegExp(SURE_ENTRY, 'imy');

/** Tells of what looks like an entry in the text between entries, which starts at offset `from`. */
function* strays(text: string, from: number, lineAt: (offset: number) => number): Generator<Diagnostic> {
  for (const { 0: paragraph, index } of text.matchAll(/.+(?:\n.+){0,500}/g)) {
    const commented = /^[ \t]*%[ \t%]*@[a-z]+\{([^\s,]+),/im.exec(paragraph);
    const found = commented ?? /^[ \t]*(?:author|title)[ \t]*=[ \t]*[{"]/im.exec(paragraph);
    if (!found) continue;
    const line = lineAt(from + index + found.index);
    const stray = 'these fields belong to no entry (is an @ or a { missing?), and were left out';
    yield commented
      ? problem('note', line, 'commented-entry', `${commented[1]} is commented out, and was passed over`)
      : problem('error', line, 'stray-fields', stray);
  }
}

function isCommentedOut(text: string, at: number): boolean {
  if (at === 0 || text[at - 1] === '\n') return false;
  const before = text.slice(Math.max(0, at - 200), at);
  return /^[ \t]*%/.test(before.slice(before.lastIndexOf('\n') + 1));
}

/** Where a file can be cut: before the last entry that is plainly one. */
export function lastEntryStart(text: string): number {
  for (let at = text.lastIndexOf('@'); at > 0; at = text.lastIndexOf('@', at - 1)) {
    SURE_ENTRY_HERE.lastIndex = at;
    if (SURE_ENTRY_HERE.test(text) && !isCommentedOut(text, at)) return at;
  }
  return 0;
}

/** The entries, `@string`s and `@preamble`s of a passage, and what is wrong with them. */
export function* scanBibtex({ text, lineAt }: Passage): Generator<RawEntry | Diagnostic> {
  const [starts, sureStarts] = [new RegExp(ENTRY), new RegExp(SURE_ENTRY)];
  let [end, limit] = [0, 0];
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    const type = found[1]?.toLowerCase() ?? '';
    const from = starts.lastIndex;
    if ((found.index > 0 && /\w/.test(text.charAt(found.index - 1))) || isCommentedOut(text, found.index))
      continue;
    if (type === 'comment') {
      if (!SETTINGS.test(text.slice(from, from + 40))) continue;
      const pieces = [text.slice(from, groupEnd(text, from - 1))];
      yield { type, key: '', line: lineAt(found.index), fields: [{ name: '', line: 0, pieces }] };
      continue;
    }
    const between = text.slice(end, found.index);
    if (between.trim()) yield* strays(between, end, lineAt);
    if (limit < from) {
      sureStarts.lastIndex = from;
      limit = sureStarts.exec(text)?.index ?? text.length;
    }
    const reader = new EntryReader(text.slice(from, limit), found[2] === '{' ? '}' : ')', (at) =>
      lineAt(from + at),
    );
    const entry = reader.read(type, lineAt(found.index));
    for (const warning of reader.warnings) yield warning;
    yield entry;
    end = starts.lastIndex = from + reader.at;
  }
  yield* strays(text.slice(end), end, lineAt);
}
