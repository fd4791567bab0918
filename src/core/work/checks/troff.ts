/** Checks for text that troff would obey rather than print. */

import { guardValue } from '../../records/guard.ts';
import { type Field, isNameField } from '../../records/record.ts';
import { readValues, withValues } from '../../records/write.ts';
import { activePart, harmless, harmlessLine } from '../../text/harmless.ts';
import { type Check, type Finding, fixField, quoted } from './finding.ts';

/** The fields that the macros may set at the start of a line, besides names. */
const LEADING = 'QTJBSRGMICHO';

function activeIn({ name, value, isMacro, line }: Field): Finding[] {
  const keepsLines = isMacro || name === 'X';
  const part = activePart(value, keepsLines);
  if (part === undefined) return [];
  const message = `troff would obey ${quoted(part.replaceAll('\\', '\\e'))} in %${name}, rather than print it.`;
  const asText = (text: string): string => (keepsLines ? harmlessLine(text) : harmless(text));
  const apply = (text: string): string =>
    withValues(
      text,
      new Map([[name, (readValues(text).get(name) ?? []).map((each) => each.replace(/.+/g, asText))]]),
    );
  return [{ line, message, fix: { label: 'Make it print as text', isSafe: false, apply } }];
}

function leadingIn({ name, value, isMacro, line, endLine }: Field): Finding[] {
  const canLead = isNameField(name) || (LEADING.includes(name) && /^[.']/.test(value));
  if (!canLead || isMacro || endLine > line + 1) return [];
  const guarded = guardValue(name, value);
  if (guarded === value) return [];
  const message = `If ${quoted(value)} is ${isNameField(name) ? 'reversed or ' : ''}set first on a line, troff takes it for a request and drops the reference.`;
  const guard = (all: string[]): string[] => all.map((each) => (each === value ? guarded : each));
  return [{ line, message, fix: fixField('Put \\& before it', true, name, guard) }];
}

/** Nearly every record has no escape and no word that starts like a request, and needs no closer look. */
function eachField(find: (field: Field) => Finding[]): Check {
  return (fields, text) => (/\\|(?:\s|%%?.)[.']/.test(text) ? fields.flatMap(find) : []);
}

export const checkActive = eachField(activeIn);
export const checkLeading = eachField(leadingIn);
