// Writes one reference as string definitions, in GNU's dialect or in Berkeley's.

import { isNameField } from '../../records/record.ts';
import { type RawField, trimLine } from '../references/fields.ts';
import {
  abbreviateName,
  joinNames,
  jointBefore,
  nameParts,
  reverseName,
  trimSpaces,
} from '../references/names.ts';
import type { Reference } from '../references/reference.ts';
import { endsSentence, isRange, smallCaps } from '../references/tokens.ts';
import { rearranged, type Settings } from '../settings.ts';

/** Gives what goes before the value of a field's string: the mark of a link, or nothing. */
type Mark = (field: string) => string;

/** The first row that a reference has a field of gives its type. */
const TYPES: readonly { field: string; type: string }[] = [
  { field: 'J', type: '1 journal-article' },
  { field: 'B', type: '3 article-in-book' },
  { field: 'G', type: '4 tech-report' },
  { field: 'R', type: '4 tech-report' },
  { field: 'I', type: '2 book' },
  { field: 'M', type: '5 bell-tm' },
];

/** The arguments of `.][`. */
function typeOf(reference: Reference): string {
  return TYPES.find(({ field }) => reference.values.has(field))?.type ?? '0 other';
}

/** troff would drop a first space or quote, and GNU refer guards a backslash too. */
function guardOf(value: string): string {
  return /^[ "\\]/.test(value) ? '"' : '';
}

/** What comes before a reference's body: its sort key in a comment, and its label. */
export function writeHead({ sortKey, label }: Reference, { labelInReference, dialect }: Settings): string {
  const comment = sortKey === undefined ? '' : `.\\"${sortKey}\n`;
  if (!labelInReference) return comment;
  return `${comment}.ds [F ${dialect === 'gnu' ? guardOf(label.text) : ''}${label.text}\n`;
}

/** How many of a field's values are written last name first. */
function reversedCount(name: string, { reverse }: Settings): number {
  return reverse.find(([field]) => field === name)?.[1] ?? 0;
}

/** The paragraph that follows a reference, if it has an annotation. */
function annotationOf(reference: Reference, { annotation }: Settings): string {
  if (!annotation?.macro || !reference.values.has(annotation.field)) return '';
  return `.${annotation.macro}\n${reference.values.all(annotation.field).join('')}`;
}

// A long list spends its time here on making strings. So the pieces are ready made where they can be, and each starts
// with the end of the line before it.

const stringHead = (name: string): string => `\n.ds [${name} `;
const STRING_HEADS = Array.from({ length: 0x80 }, (_, code) => stringHead(String.fromCharCode(code)));

/** A field as it is written: names reversed and joined, then capitalized. */
function fieldText(name: string, values: readonly string[], settings: Settings): string {
  if (name === settings.annotation?.field) return values.join('');
  const reversed = reversedCount(name, settings);
  const names = Array.from(values, (value, at) =>
    at < reversed ? rearranged(reverseName(value), settings) : value,
  );
  const text = joinNames(names, settings.joints);
  return settings.capitalize.includes(name) ? smallCaps(text) : text;
}

/** The fields whose registers say whether they end a sentence, in the order in which those are written. */
const SENTENCES = 'TAO';
const SENTENCE_LINES = Array.from(SENTENCES, (name) => [`\n.nr [${name} 0`, `\n.nr [${name} 1`]);

/** A reference's body as GNU refer writes it: one string for each field, in the order of their names. */
function writeGnu(reference: Reference, settings: Settings, mark: Mark): string {
  const { values } = reference;
  const { codes, texts } = values;
  const annotated = settings.annotation?.field;
  const rewritten = settings.reverse.reduce((names, field) => names + field[0], settings.capitalize);
  let roff = '.]-';
  const endings = ['', '', ''];
  for (let from = 0, to = 1; from < codes.length; from = to++) {
    while (to < codes.length && codes[to] === codes[from]) to++;
    const name = values.nameAt(from);
    const isOne = to - from === 1;
    const value =
      isOne && !rewritten.includes(name)
        ? (texts[from] as string)
        : fieldText(name, texts.slice(from, to), settings);
    const sentence = SENTENCES.indexOf(name);
    if (sentence >= 0) endings[sentence] = SENTENCE_LINES[sentence]?.[Number(endsSentence(value))] ?? '';
    if (name === annotated) continue;
    if (value.includes('\n')) roff += `\n.de [${name}\n${value}..`;
    else
      roff += (STRING_HEADS[codes[from] as number] ?? stringHead(name)) + guardOf(value) + mark(name) + value;
    if (name === 'P') roff += isRange(value) ? '\n.nr [P 1' : '\n.nr [P 0';
    else if (name === 'E') roff += isOne ? '\n.nr [E 0' : '\n.nr [E 1';
  }
  // Joining makes one flat string. Left as a sum, all its pieces would live as long as the list.
  return [roff, endings.join(''), '\n.][ ', typeOf(reference), '\n', annotationOf(reference, settings)].join(
    '',
  );
}

/** `Dale, H. K. Jr.`, as Lesk has it: the comma before a suffix goes. */
function reverseBsdName(name: string): string {
  const { given, last, rest } = nameParts(name);
  return given === '' ? name : `${last}, ${trimSpaces(given)}${rest.slice(1)}`;
}

/** The lines of value number `index` of a field. */
function linesOf({ name, text }: RawField, index: number, settings: Settings): string[] {
  const lines = text.split('\n').map(trimLine).filter(Boolean);
  const abbreviates = settings.abbreviate.includes(name);
  const reverses = index < reversedCount(name, settings);
  if (!abbreviates && !reverses) return lines;
  const whole = abbreviates ? abbreviateName(lines.join(' '), settings.initialEndings) : lines.join(' ');
  return [rearranged(reverses ? reverseBsdName(whole) : whole, settings)];
}

/**
 * The fields to write. A later string cancels an earlier one, as the D of `date-as-label` does, but names are
 * appended, so those that a citation replaces must go.
 */
function fieldsOf(reference: Reference, settings: Settings): RawField[] {
  const given = reference.fields();
  const namesInForce = (name: string): RawField[] =>
    given.filter((field) => field.name === name).slice(-reference.values.count(name));
  const names = new Set([...namesInForce('A'), ...namesInForce('E')]);
  const fields = given.filter(
    (field) => field.name !== settings.annotation?.field && (!isNameField(field.name) || names.has(field)),
  );
  const date = settings.dateLabel && reference.values.last('D');
  return date ? [...fields, { name: 'D', text: date, isMacro: false }] : fields;
}

function writeFields(reference: Reference, settings: Settings, mark: Mark): string {
  let text = '';
  const counts = new Map<string, number>();
  const fields = fieldsOf(reference, settings);
  for (const field of fields) {
    const { name } = field;
    if (field.isMacro) {
      text += `.de [${name}\n${field.text}\n..\n`;
      continue;
    }
    const total = reference.values.count(name) || 1;
    const index = isNameField(name) ? (counts.get(name) ?? 0) : 0;
    counts.set(name, index + 1);
    linesOf(field, index, settings).forEach((line, number) => {
      const joint = number > 0 ? ' ' : jointBefore(index, total, settings.joints);
      const value = settings.capitalize.includes(name) ? smallCaps(joint + line) : joint + line;
      const quote = value.startsWith('"') ? '"' : '';
      text +=
        index + number > 0 ? `.as [${name} "${value}\n` : `.ds [${name} ${quote}${mark(name)}${value}\n`;
    });
    if (name === 'P') text += `.nr [P ${Number(field.text.includes('-'))}\n`;
  }
  return text;
}

/** A reference's body as Berkeley's refer writes it: its fields in the order read, each line a request. */
function writeBsd(reference: Reference, settings: Settings, mark: Mark): string {
  const endings = Array.from(
    'TAO',
    (name) => `.nr [${name} ${Number(endsSentence(reference.values.last(name)))}\n`,
  );
  const body = writeFields(reference, settings, mark) + endings.join('');
  return `.]-\n${body}.][ ${typeOf(reference)}\n${annotationOf(reference, settings)}`;
}

/** A reference's roff from `.]-` on. With `isLinked`, its title, or else its first field, is the target of its labels. */
export function writeBody(reference: Reference, settings: Settings, isLinked = false): string {
  const target = isLinked && (reference.values.has('T') ? 'T' : reference.fields()[0]?.name);
  const mark: Mark = (field) => (field === target ? `\\X'reference ${reference.id}'` : '');
  return (settings.dialect === 'gnu' ? writeGnu : writeBsd)(reference, settings, mark);
}
