import { isNameField } from '../../records/record.ts';
import type { RawField } from '../references/field-reader.ts';
import { endsSentence, smallCaps } from '../references/letters.ts';
import { abbreviateName, jointBefore, nameParts, trimSpaces } from '../references/names.ts';
import { type Reference, trimLine } from '../references/reference.ts';
import type { Settings } from '../settings.ts';
import { annotationOf, type Mark, reversedCount, typeOf } from './write.ts';

/** `Dale, H. K. Jr.`, as Lesk has it: the comma before a suffix goes. */
function reverseName(name: string): string {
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
  return [reverses ? reverseName(whole) : whole];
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
export function writeBsd(reference: Reference, settings: Settings, mark: Mark): string {
  const endings = Array.from(
    'TAO',
    (name) => `.nr [${name} ${Number(endsSentence(reference.values.last(name)))}\n`,
  );
  const body = writeFields(reference, settings, mark) + endings.join('');
  return `.]-\n${body}.][ ${typeOf(reference)}\n${annotationOf(reference, settings)}`;
}
