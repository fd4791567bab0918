import { endsSentence, isRange, smallCaps } from './letters.ts';
import { joinNames, reverseName } from './names.ts';
import type { Reference } from './reference.ts';
import type { Settings } from './settings.ts';
import { annotationOf, type Mark, reversedCount, sortComment, typeOf } from './write.ts';

/** troff would drop a first space or quote, and GNU refer guards a backslash too. */
function defineString(name: string, value: string, mark = ''): string {
  return `.ds [${name} ${/^[ "\\]/.test(value) ? '"' : ''}${mark}${value}\n`;
}

/** A field as it is written: names reversed and joined, then capitalized. */
function fieldText(name: string, values: readonly string[], settings: Settings): string {
  const reversed = reversedCount(name, settings);
  const names = values.map((value, index) => (index < reversed ? reverseName(value) : value));
  const text = joinNames(names, settings.joints);
  return settings.capitalize.includes(name) ? smallCaps(text) : text;
}

/** A reference as GNU refer writes it: one string for each field, in the order of their names. */
export function writeGnu(reference: Reference, settings: Settings, mark: Mark): string {
  let text = sortComment(reference);
  if (settings.labelInReference) text += defineString('F', reference.label.text);
  text += '.]-\n';
  for (const name of [...reference.values.keys()].sort()) {
    if (name === settings.annotation?.field) continue;
    const values = reference.values.get(name) ?? [];
    const value = fieldText(name, values, settings);
    text += values[0]?.endsWith('\n') ? `.de [${name}\n${value}..\n` : defineString(name, value, mark(name));
    if (name === 'P') text += `.nr [P ${Number(isRange(reference.last(name)))}\n`;
    if (name === 'E') text += `.nr [E ${Number(values.length > 1)}\n`;
  }
  for (const name of 'TAO') {
    if (reference.values.has(name)) text += `.nr [${name} ${Number(endsSentence(reference.last(name)))}\n`;
  }
  return `${text}.][ ${typeOf(reference) ?? '0 other'}\n${annotationOf(reference, settings)}`;
}
