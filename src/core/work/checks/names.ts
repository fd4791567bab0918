/** Checks for names that refer would misread. Each offers the spelling that it reads rightly. */

import { isNameField, oneLine } from '../../records/record.ts';
import { readValues, withValues } from '../../records/write.ts';
import { type Misreading, misreading } from '../name-fields.ts';
import { MISTYPED } from './fields.ts';
import { type Check, fixField, quoted } from './finding.ts';

type Cause = Misreading['cause'];

const MESSAGES: Readonly<Record<Cause, (text: string, name: string) => string>> = {
  'surname-first': (text) => `In ${text}, refer takes what follows the comma for a suffix like “Jr.”`,
  'initials-last': (text) => `In ${text}, refer takes the initials for the surname.`,
  'several-names': (text, name) => `refer takes ${text} for one person. Each needs a %${name} line.`,
  'no-comma': (text) => `In ${text}, refer takes the last word for the surname, for want of a comma.`,
};

/** The check for the misreadings that have one of these causes. */
export function checkNames(...causes: Cause[]): Check {
  const faultIn = (name: string, value: string): Misreading | undefined => {
    const found = isNameField(name) && !MISTYPED.test(value) ? misreading(oneLine(value)) : undefined;
    return found && causes.includes(found.cause) ? found : undefined;
  };
  const applyAll = (text: string): string => {
    const mend = (name: string, value: string): string[] => {
      const fault = faultIn(name, value);
      return (fault?.isSure && fault.spellings) || [value];
    };
    const lists = [...readValues(text)];
    return withValues(
      text,
      new Map(lists.map(([name, all]) => [name, all.flatMap((each) => mend(name, each))])),
    );
  };
  return (fields) =>
    fields.flatMap(({ name, value, line }) => {
      const { cause, spellings, isSure = false } = faultIn(name, value) ?? {};
      if (!cause) return [];
      const message = MESSAGES[cause](quoted(value), name);
      if (!spellings) return { line, message };
      const label = `${spellings.length > 1 ? 'Split into' : 'Write'} ${spellings.map(quoted).join(', ')}`;
      const respell = (all: string[]): string[] =>
        all.flatMap((each) => (each === oneLine(value) ? spellings : each));
      return { line, message, fix: { ...fixField(label, isSure, name, respell), applyAll } };
    });
}
