/** Finds the objects of a JSON list without parsing it, so that each can be parsed, or fail, by itself. */

import type { Source } from '../entries/source.ts';

/** The index after the string that opens at `from`. One that lacks its closing quote ends with its line. */
function stringEnd(text: string, from: number): number {
  for (let at = from + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '"' || char === '\n') return at + 1;
    if (char === '\\') at++;
  }
  return text.length;
}

/** The blanks that stand before `at` on its line; -1 if anything else does. */
function indentAt(text: string, at: number): number {
  let start = at;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || text[start - 1] === '\n' ? at - start : -1;
}

/** The index after the object that opens at `from`, or where the next one starts if this one is never closed. */
function objectEnd(text: string, from: number): number {
  const indent = indentAt(text, from);
  const open: string[] = [];
  let previous = '';
  // In a file without indents, a brace at the margin says nothing.
  let isFlat = false;
  for (let at = from; at < text.length; at++) {
    const char = text.charAt(at);
    if (char <= ' ') continue;
    if (char === '"') {
      isFlat ||= indent >= 0 && indentAt(text, at) === indent;
      at = stringEnd(text, at) - 1;
    } else if (char === '{' || char === '[') {
      const isMisplaced = open.at(-1) === '{' && previous !== ':';
      const isAtMargin = indent >= 0 && !isFlat && indentAt(text, at) === indent;
      if (char === '{' && at > from && (isMisplaced || isAtMargin)) return at;
      open.push(char);
    } else if (char === ']' && open.at(-1) === '[') open.pop();
    else if (char === '}') {
      while (open.pop() === '[');
      if (open.length === 0) return at + 1;
    }
    previous = char;
  }
  return text.length;
}

function* objectSpans(text: string): Generator<[start: number, end: number]> {
  for (let start = text.indexOf('{'); start >= 0; ) {
    const end = objectEnd(text, start);
    yield [start, end];
    start = text.indexOf('{', end);
  }
}

/** With the blanks before it, by which `objectEnd` knows the margin. */
function lastStart(text: string): number {
  const [start = 0] = [...objectSpans(text)].at(-1) ?? [];
  const indent = indentAt(text, start);
  return indent < 0 ? start - Number(text[start - 1] !== '}') : start - indent;
}

/** The outermost objects of a file: those of a list, one to a line, or a single one. */
export function* jsonObjects(source: Source): Generator<{ line: number; text: string }> {
  for (const { text, lineAt } of source.passages(lastStart)) {
    for (const [start, end] of objectSpans(text)) yield { line: lineAt(start), text: text.slice(start, end) };
  }
}
