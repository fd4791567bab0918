import { endsSentence, isRange, smallCaps } from '../references/letters.ts';
import { joinNames, reverseName } from '../references/names.ts';
import type { Reference } from '../references/reference.ts';
import type { Settings } from '../settings.ts';
import { annotationOf, guardOf, type Mark, reversedCount, typeOf } from './write.ts';

// A long list spends its time here on making strings. So the pieces are ready made where they can be, and each starts
// with the end of the line before it.

const stringHead = (name: string): string => `\n.ds [${name} `;
const STRING_HEADS = Array.from({ length: 0x80 }, (_, code) => stringHead(String.fromCharCode(code)));

/** A field as it is written: names reversed and joined, then capitalized. */
function fieldText(name: string, values: readonly string[], settings: Settings): string {
  if (name === settings.annotation?.field) return values.join('');
  const reversed = reversedCount(name, settings);
  const names =
    reversed > 0 ? values.slice(0, reversed).map(reverseName).concat(values.slice(reversed)) : values;
  const text = joinNames(names, settings.joints);
  return settings.capitalize.includes(name) ? smallCaps(text) : text;
}

/** A reference's body as GNU refer writes it: one string for each field, in the order of their names. */
export function writeGnu(reference: Reference, settings: Settings, mark: Mark): string {
  const { values } = reference;
  const { codes, texts } = values;
  const annotated = settings.annotation?.field;
  const isAsRead = settings.reverse.length === 0 && settings.capitalize === '';
  let roff = '.]-';
  let title = '';
  let authors = '';
  let other = '';
  for (let from = 0, to = 1; from < codes.length; from = to++) {
    while (to < codes.length && codes[to] === codes[from]) to++;
    const name = values.nameAt(from);
    const value =
      isAsRead && to - from === 1
        ? (texts[from] as string)
        : fieldText(name, texts.slice(from, to), settings);
    if (name === 'T') title = endsSentence(value) ? '\n.nr [T 1' : '\n.nr [T 0';
    else if (name === 'A') authors = endsSentence(value) ? '\n.nr [A 1' : '\n.nr [A 0';
    else if (name === 'O') other = endsSentence(value) ? '\n.nr [O 1' : '\n.nr [O 0';
    if (name === annotated) continue;
    if (value.includes('\n')) roff += `\n.de [${name}\n${value}..`;
    else
      roff += (STRING_HEADS[codes[from] as number] ?? stringHead(name)) + guardOf(value) + mark(name) + value;
    if (name === 'P') roff += isRange(value) ? '\n.nr [P 1' : '\n.nr [P 0';
    else if (name === 'E') roff += to - from > 1 ? '\n.nr [E 1' : '\n.nr [E 0';
  }
  // Joining makes one flat string. Left as a sum, all its pieces would live as long as the list.
  return [
    roff,
    title,
    authors,
    other,
    '\n.][ ',
    typeOf(reference),
    '\n',
    annotationOf(reference, settings),
  ].join('');
}
