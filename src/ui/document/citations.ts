// Finds and rewrites citations in the editor's text.

import type { Text } from '@codemirror/state';
import type { Change } from '../../library/documents/typing.ts';
import { parseCitation } from '../../library/page/documents.ts';
import { modeBefore } from '../editor/highlight.ts';
import { modeAfter } from '../editor/syntax.ts';

/** A citation in the editor. Offsets count UTF-16 units of the whole text. */
export interface WrittenCitation {
  /** The number of its `.[` line. */
  line: number;
  /** Where its keywords stand, after any flags. */
  from: number;
  to: number;
  query: string;
  /** Where the line of its `.]` ends; undefined if it has none. */
  end?: number;
}

const LONGEST_CITATION = 200;

/** The citation that a line is part of. Without a `.]` it is taken to end with that line. */
export function citationAt(text: Text, number: number): WrittenCitation | undefined {
  if (number > text.lines) return undefined;
  const before = modeBefore(text, number);
  const opens = before === 'roff' && modeAfter(text.line(number).text, before) === 'keywords';
  if (!opens && before !== 'keywords' && before !== 'fields') return undefined;
  let line = number;
  while (!text.line(line).text.startsWith('.[')) line--;
  let last = line + 1;
  const limit = Math.min(line + LONGEST_CITATION, text.lines);
  while (last <= limit && !/^\.[[\]]/.test(text.line(last).text)) last++;
  const isClosed = last <= limit && text.line(last).text.startsWith('.]');
  const start = Math.min(text.line(line).to + 1, text.length);
  const body = text.sliceString(start, text.line(isClosed ? last - 1 : number).to);
  const { query, fields } = parseCitation(body);
  const head = body.slice(0, body.length - fields.length).replace(/\n$/, '');
  const from = start + (query === '' ? head.length : head.trimEnd().length - query.length);
  return { line, from, to: start + head.length, query, end: isClosed ? text.line(last).to : undefined };
}

/** Puts keywords, or a record's fields, in place of a citation's keywords. Its flags and its own fields stay. */
export function recite(text: Text, { from, to, end }: WrittenCitation, body: string): Change {
  const startsLine = text.lineAt(from).from === from;
  const lead = body.startsWith('%') && !startsLine ? '\n' : '';
  const endsLine = text.lineAt(to).to === to;
  return { from, to, insert: lead + body + (endsLine ? '' : '\n') + (end === undefined ? '\n.]' : '') };
}
