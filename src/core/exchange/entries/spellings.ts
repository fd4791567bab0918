/**
 * How an entry comes back out as it went in. On import, the format's writer is run on the new record, and whatever it
 * would not give back is kept in `%Y`:
 *
 *     BibTeX: location, no url          choices: the names and forms that the entry chose
 *     BibTeX owner: ada                 a field, whole
 *     BibTeX title, in part: {Markov}   the words or names of a field that are spelled another way
 *
 * On export they are put back, unless an edit has made them untrue.
 */

import { unlessRefused } from '../../diagnostic.ts';
import { type DetailLine, joinList, splitList } from '../../work/details.ts';
import { readWork } from '../../work/read.ts';
import type { Work } from '../../work/work.ts';
import { writeRecord } from '../../work/write.ts';
import { Choices } from './choices.ts';
import {
  addField,
  type Fields,
  fieldsByName,
  type Notation,
  type Origin,
  type SourceField,
} from './notation.ts';

/** What a record keeps of its entry. */
export interface Spellings {
  choices: string[];
  fields: SourceField[];
  pieces: SourceField[];
}

const IN_PART = ', in part';
const CONTINUED = ', continued';
/** Choices that need no writer: a field that the entry lacked, left empty, or filled with a copy of another. */
const CHANGE = /^(?:no (.+)|empty (.+)|(\S+) as (\S+))$/;

function fieldsIn(values: Fields): SourceField[] {
  const fields: SourceField[] = [];
  values.forEach((list, name) => {
    for (const value of list) fields.push({ name, value });
  });
  return fields;
}

function written(notation: Notation, work: Work, choices: Choices): Fields {
  const values: Fields = new Map();
  for (const { 0: names, 1: row, 2: spell = notation.spell } of notation.rowsOf(work, choices)) {
    if (!row) continue;
    for (const value of typeof row === 'string' ? [row] : row) {
      if (!value) continue;
      const name = choices.pick(names);
      const text = spell ? spell(value, name, choices) : value;
      if (text) addField(values, name, text);
    }
  }
  return values;
}

/** The lines of `%Y` that hold a field. */
export function fieldLines(prefix: string, { name, value }: SourceField): DetailLine[] {
  const label = `${prefix} ${name}`;
  if (!value.includes('\n')) return value.trim() ? [{ label: label.trim(), value }] : [];
  const lines = value.split('\n').filter((line) => line.trim());
  return lines.map((line, at) => ({
    label: (at > 0 ? label + CONTINUED : label).trim(),
    value: line,
  }));
}

/** The field that the writer has too, and of which the source's `values` are a copy. */
function originalOf(values: readonly string[], source: Fields, derived: Fields): string | undefined {
  const text = (list?: readonly string[]): string | undefined =>
    list?.length === 1 ? list[0] : list?.join();
  for (const name of derived.keys())
    if (text(source.get(name)) === text(values) && !name.includes(' ')) return name;
  return undefined;
}

/** The lines of `%Y` that an entry needs, given the work as its record is read. */
export function spellingLines(
  { notation, fields: source, empty, choices: known }: Origin,
  work: Work,
): DetailLine[] {
  const choices = new Choices(known, source);
  const derived = written(notation, work, choices);
  const changes: string[] = [];
  const lines: DetailLine[] = [];
  source.forEach((values, name) => {
    const own = derived.get(name);
    if (own?.length === 1 && values.length === 1 && own[0] === values[0]) return;
    const isLike = (other?: readonly string[]): boolean =>
      other?.length === values.length &&
      values.every((value, at) => value === other[at] || notation.isSame(name, value, other[at] ?? ''));
    if (isLike(own)) return;
    const value = values[0] ?? '';
    const mayBeCopy = !own && notation.isRead(name) && /\p{L}{2}/u.test(value);
    const original = mayBeCopy && originalOf(values, source, derived);
    const pieces =
      own?.length === 1 && values.length === 1 && notation.pieces?.find(name, value, own[0] ?? '', choices);
    if (original) changes.push(`${name} as ${original}`);
    else if (
      pieces &&
      pieces.length < value.length &&
      isLike([notation.pieces?.restore(name, pieces, own[0] ?? '', choices) ?? ''])
    )
      lines.push({ label: `${notation.label} ${name}${IN_PART}`, value: pieces });
    else for (const each of values) lines.push(...fieldLines(notation.label, { name, value: each }));
  });
  for (const name of derived.keys())
    if (!source.has(name) && name !== notation.typeField) changes.push(`no ${name}`);
  for (const name of empty) if (!source.has(name)) changes.push(`empty ${name}`);
  const all = joinList(changes.length > 0 ? [...new Set([...choices.used, ...changes])] : choices.used);
  return all ? [{ label: notation.label, value: all }, ...lines] : lines;
}

/** The inverse of `spellingLines`. */
export function spellingsOf(
  { extras }: Work,
  { label: prefix, fieldName }: Pick<Notation, 'label' | 'fieldName'>,
): Spellings {
  const spellings: Spellings = { choices: [], fields: [], pieces: [] };
  for (const { label, value } of extras) {
    if (label === prefix) spellings.choices.push(...splitList(value));
    if (label[prefix.length] !== ' ' || !label.startsWith(prefix)) continue;
    const ending = label.endsWith(IN_PART) ? IN_PART : label.endsWith(CONTINUED) ? CONTINUED : '';
    const name = label.slice(prefix.length + 1, label.length - ending.length);
    const last = spellings.fields.at(-1);
    if (!fieldName.test(name)) continue;
    if (ending === CONTINUED && last?.name === name) last.value += `\n${value}`;
    else (ending === IN_PART ? spellings.pieces : spellings.fields).push({ name, value });
  }
  return spellings;
}

/** The values that stand in place of the writer's for one field. None leaves it out. */
type Override = [name: string, values: string[]];

function overridden(values: Fields, overrides: readonly Override[]): Fields {
  const result = new Map(values);
  // They go last and in their own order, which may decide how they are read.
  for (const [name] of overrides) result.delete(name);
  for (const [name, list] of overrides) result.set(name, list);
  return result;
}

/** The overrides without those that an edit has outdated: with them, the entry would be read as another work. */
function stillTrue(
  notation: Notation,
  work: Work,
  choices: Choices,
  derived: Fields,
  overrides: Override[],
  withCopies: (values: Fields) => Fields,
): Override[] {
  const meaningOf = (read: Work): Fields => written(notation, read, choices).set('', [read.kind]);
  const outcome = (applied: readonly Override[]): Fields =>
    meaningOf(readWork(writeRecord(notation.read(fieldsIn(withCopies(overridden(derived, applied)))))));
  const differing = (one: Fields, other: Fields): string[] =>
    [...one.keys(), ...other.keys()].filter((name) => String(one.get(name)) !== String(other.get(name)));
  for (let kept = overrides; ; ) {
    if (kept.every(([name, values]) => !notation.isRead(name) || notation.agrees?.(name, values, work)))
      return kept;
    const all = outcome(kept);
    const edited = differing(new Map(derived).set('', [work.kind]), all);
    if (edited.length === 0) return kept;
    const bare = outcome([]);
    const bearsOnEdit = (override: Override): boolean =>
      notation.isRead(override[0]) &&
      [
        ...differing(bare, outcome([override])),
        ...differing(all, outcome(kept.filter((other) => other !== override))),
      ].some((name) => edited.includes(name));
    const rest = kept.filter((override) => !bearsOnEdit(override));
    if (rest.length === kept.length) return kept;
    kept = rest;
  }
}

/** The fields of a work's entry: the writer's, with what the record keeps of the entry that it came from. */
export function entryFields(
  notation: Notation,
  work: Work,
  spellings = spellingsOf(work, notation),
): SourceField[] {
  const choices = new Choices(spellings.choices);
  const values = written(notation, work, choices);
  const changes: RegExpExecArray[] = [];
  const overrides: Override[] = [];
  if (spellings.fields.length > 0) overrides.push(...fieldsByName(spellings.fields));
  for (const choice of spellings.choices) {
    const change = CHANGE.exec(choice);
    if (change?.[1] && values.has(change[1])) overrides.push([change[1], []]);
    else if (change) changes.push(change);
  }
  const withCopies = (all: Fields): Fields => {
    for (const [, , empty, copy, original = ''] of changes) {
      const name = empty ?? copy ?? '';
      if (notation.fieldName.test(name) && !all.get(name)?.length)
        all.set(name, empty ? [''] : (all.get(original) ?? []));
    }
    return all;
  };
  const isUnread = ([name]: Override): boolean => !notation.isRead(name);
  const kept = overrides.every(isUnread)
    ? overrides
    : unlessRefused(() => stillTrue(notation, work, choices, values, overrides, withCopies));
  for (const override of kept ?? overrides.filter(isUnread)) values.set(override[0], override[1]);
  for (const { name, value } of spellings.pieces) {
    const [own] = values.get(name) ?? [];
    const restored = own && unlessRefused(() => notation.pieces?.restore(name, value, own, choices));
    if (restored) values.set(name, [restored]);
  }
  return fieldsIn(withCopies(values));
}
