/** Writing fields into a record's clean text, so that only the lines of what changed are touched. */

import { groupBy, sharedEnds } from '../lists.ts';
import { cleanText } from '../text/clean.ts';
import { guardValue } from './guard.ts';
import { type Field, isWrapperLine, oneLine, parseFields } from './record.ts';

/** The values of each field, as troff text that may have several lines. */
export type Values = ReadonlyMap<string, readonly string[]>;

/** A field that has a value, and its lines. */
interface Slot {
  name: string;
  value: string;
  line: number;
  lines: string[];
}

const COMMENT = /^(?:#(?:[\s#]|$)|[.']?\\["#])/;
const OPENER = /^%%?.\s*/su;

function endsInBackslash(line: string): boolean {
  let run = 0;
  while (line[line.length - 1 - run] === '\\') run++;
  return run % 2 === 1;
}

/** A line without the blanks at its end. An escaped space goes whole, or its backslash would join two lines. */
export function trimBlanks(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') {
    end--;
    if (line[end - 1] === '\\' && endsInBackslash(line.slice(0, end))) end--;
  }
  return line.slice(0, end);
}

/** A typed line of the field `name` that can only be text: no request, and no other field or comment. */
function guard(name: string, typed: string, isFirst: boolean): string {
  const line = guardValue(name, trimBlanks(typed).trim());
  const isSpecial = !isFirst && /^(?:%|#(?:[\s#]|$))/.test(line);
  return `${isSpecial ? '\\&' : ''}${line}${endsInBackslash(line) ? 'e' : ''}`;
}

function typedLines(value: string): string[] {
  return cleanText(value)
    .split('\n')
    .filter((line) => trimBlanks(line).trim() !== '');
}

/** The lines of a field. Those that `old` already had below its first are the user's own troff, and stay. */
function fieldLines(name: string, value: string, old?: Slot): string[] {
  const kept = new Map(old?.lines.slice(1).map((line) => [line.trimEnd(), line]));
  const lines = typedLines(value).map((line, at) =>
    at > 0 ? (kept.get(line.trimEnd()) ?? guard(name, line, false)) : guard(name, line, true),
  );
  const opener = OPENER.exec(old?.lines.join('\n') ?? '')?.[0] ?? '';
  if (opener.includes('\n')) return [opener.trimEnd(), guard(name, lines[0] ?? '', false), ...lines.slice(1)];
  return `${/\s$/.test(opener) ? opener : `%${name} `}${lines.join('\n')}`.split('\n');
}

/** Comment lines after a field's text are no part of it here, so that changing the field spares them. */
function slotsOf(all: readonly string[], fields: readonly Field[]): Slot[] {
  return fields.flatMap(({ name, value: whole, line, endLine }) => {
    const lines = all.slice(line, endLine);
    const wrapper = lines.findIndex(isWrapperLine);
    if (wrapper > 0) lines.length = wrapper;
    while (COMMENT.test(lines.at(-1) ?? '')) lines.pop();
    const value = (lines.length === endLine - line ? whole : parseFields(lines.join('\n'))[0]?.value)?.trim();
    return value ? { name, value, line, lines } : [];
  });
}

/** A record's values, in the order in which their fields first come. */
export function readValues(text: string): Map<string, string[]> {
  const groups = groupBy(slotsOf(text.split('\n'), parseFields(text)), ({ name }) => name);
  return new Map([...groups].map(([name, slots]) => [name, slots.map(({ value }) => value)]));
}

/** A field's values with `more` joined to the last, or as its only one. */
export function addedToLast(values: readonly string[], more: Iterable<string>, separator: string): string[] {
  return [...values.slice(0, -1), [...values.slice(-1), ...more].join(separator)];
}

/** The lines that take the place of each slot of one field. A value that it had already keeps its lines. */
function refill(name: string, slots: readonly Slot[], values: readonly string[]): Map<Slot, string[]> {
  const holds = (slot: Slot, value: string): boolean =>
    [slot.value, oneLine(slot.value)].includes(value.trim());
  const [head, tail] = sharedEnds(slots, values, holds);
  const changed = slots.slice(head, slots.length - tail);
  const known = new Map(
    changed.flatMap((slot) => [slot.value, oneLine(slot.value)].map((key) => [key, slot])),
  );
  const fields = values
    .slice(head, values.length - tail)
    .map((value, at) => known.get(value.trim())?.lines ?? fieldLines(name, value, changed[at]));
  const filled = new Map(changed.map((slot, at) => [slot, fields[at] ?? []]));
  const extra = fields.slice(changed.length).flat();
  const [before, after] = [slots[slots.length - tail - 1], slots[0]];
  if (before) filled.set(before, (filled.get(before) ?? before.lines).concat(extra));
  else if (after) filled.set(after, extra.concat(after.lines));
  return filled;
}

/**
 * A record with other values for some fields; none removes a field, and a new field goes last. Whatever the
 * values hold, it stays one record and gains no other field and no troff request. `text` may be empty.
 */
export function withValues(text: string, changes: Values): string {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const rows = lines.map((line) => [line]);
  const fields = parseFields(text);
  const changing = fields.filter(({ name }) => changes.has(name));
  const groups = groupBy(slotsOf(lines, changing), ({ name }) => name);
  const added: string[][] = [];
  for (const [name, typed] of changes) {
    const values = typed.filter((value) => typedLines(value).length > 0);
    const slots = groups.get(name);
    if (!slots) added.push(values.flatMap((value) => fieldLines(name, value)));
    for (const [slot, filling] of slots ? refill(name, slots, values) : []) {
      rows.fill([], slot.line, slot.line + slot.lines.length);
      rows[slot.line] = filling;
    }
  }
  rows.splice(fields.at(-1)?.endLine ?? lines.length, 0, added.flat());
  return rows
    .flat()
    .map((line) => `${line}\n`)
    .join('');
}

/** The fields that `after` gives other values than `before` does, with those values. */
export function changedValues(before: Values, after: Values): Values {
  const written = (values: Values, name: string): string => JSON.stringify(values.get(name) ?? []);
  const names = new Set([...before.keys(), ...after.keys()]);
  const changed = [...names].filter((name) => written(before, name) !== written(after, name));
  return new Map(changed.map((name) => [name, after.get(name) ?? []]));
}
