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
  const names =
    reversed > 0 ? values.map((value, at) => (at < reversed ? reverseName(value) : value)) : values;
  const text = joinNames(names, settings.joints);
  return settings.capitalize.includes(name) ? smallCaps(text) : text;
}

/** A reference as GNU refer writes it: one string for each field, in the order of their names. */
export function writeGnu(reference: Reference, settings: Settings, mark: Mark): string {
  const lines = [sortComment(reference)];
  if (settings.labelInReference) lines.push(defineString('F', reference.label.text));
  lines.push('.]-\n');
  const written = new Map<string, string>();
  for (const name of [...reference.values.keys()].sort()) {
    const values = reference.values.get(name) ?? [];
    const isAnnotation = name === settings.annotation?.field;
    const value = isAnnotation ? values.join('') : fieldText(name, values, settings);
    written.set(name, value);
    if (isAnnotation) continue;
    lines.push(value.includes('\n') ? `.de [${name}\n${value}..\n` : defineString(name, value, mark(name)));
    if (name === 'P') lines.push(`.nr [P ${Number(isRange(value))}\n`);
    if (name === 'E') lines.push(`.nr [E ${Number(values.length > 1)}\n`);
  }
  for (const name of 'TAO') {
    const value = written.get(name);
    if (value !== undefined) lines.push(`.nr [${name} ${Number(endsSentence(value))}\n`);
  }
  lines.push(`.][ ${typeOf(reference)}\n`, annotationOf(reference, settings));
  return lines.join('');
}
