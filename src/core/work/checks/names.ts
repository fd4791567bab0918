/** Checks for names that refer would misread. Each offers the spelling that it reads rightly. */

import { isReversed, splitNames, turnRound, withInitialsFirst } from '../../records/name-lists.ts';
import { isNameField, oneLine } from '../../records/record.ts';
import { readValues, withValues } from '../../records/write.ts';
import { MISTYPED } from './fields.ts';
import { type Check, fixField, quoted } from './finding.ts';

/** What refer makes of a name field, and the names that should stand in its place, if that is clear. */
interface Misreading {
  message: string;
  names?: string[];
  isSafe: boolean;
}

/** Takes the value of the field `name`, on one line. */
type NameCheck = (value: string, name: string) => Misreading | undefined;

function eachName(check: NameCheck): Check {
  const misreading = (value: string, name: string): Misreading | undefined =>
    isNameField(name) && !MISTYPED.test(value) ? check(oneLine(value), name) : undefined;
  const applyAll = (text: string): string => {
    const mended = Array.from(readValues(text), ([name, values]): [string, string[]] => [
      name,
      values.flatMap((value) => {
        const found = misreading(value, name);
        return (found?.isSafe && found.names) || value;
      }),
    ]);
    return withValues(text, new Map(mended));
  };
  return (fields) =>
    fields.flatMap(({ name, value, line }) => {
      const found = misreading(value, name);
      if (!found) return [];
      const { message, names, isSafe } = found;
      if (!names) return { line, message };
      const label = `${names.length > 1 ? 'Split into' : 'Write'} ${names.map(quoted).join(', ')}`;
      const fix = fixField(label, isSafe, name, (all) =>
        all.flatMap((each) => (each === oneLine(value) ? names : each)),
      );
      return { line, message, fix: { ...fix, applyAll } };
    });
}

export const checkNameOrder = eachName((value) => {
  const isTurned = isReversed(value);
  const name = isTurned ? turnRound(value) : !splitNames(value) && withInitialsFirst(value);
  if (!isTurned && !name) return undefined;
  const mistake = isTurned
    ? 'what follows the comma for a suffix like “Jr.”'
    : 'the initials for the surname.';
  return {
    message: `In ${quoted(value)}, refer takes ${mistake}`,
    names: name ? [name] : undefined,
    isSafe: isTurned,
  };
});

export const checkNameLists = eachName((value, name) => {
  const list = !isReversed(value) && splitNames(value);
  if (!list) return undefined;
  const message = `refer takes ${quoted(value)} for one person. Each needs a %${name} line.`;
  return {
    message,
    names: list.reading === 'unclear' ? undefined : list.names,
    isSafe: list.reading === 'sure',
  };
});
