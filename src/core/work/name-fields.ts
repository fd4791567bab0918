/** Names as they stand in `%A` and `%E`: who is meant, and the spelling in which refer reads the same. */

import { escapeTroff } from '../text/escapes.ts';
import { plainText } from '../text/spans.ts';
import { toTroff } from '../text/styled.ts';
import { isInverted, isNameLike, splitNames } from './name-lists.ts';
import {
  atLastWord,
  bareName,
  body,
  commaParts,
  fullName,
  isBodyName,
  isEastAsian,
  isOthers,
  joinWords,
  type Person,
  personFromParts,
  surnameAndInitials,
  withParts,
} from './people.ts';

const SIMPLE = /^(?:\p{Lu}[\p{L}.-]* )+(?![JS]n?r$|Esq$)(?:\p{Lu}\p{Ll}+-|Ma?c|O')?\p{Lu}\p{Ll}+$/u;
/** A word of troff text. After a backslash or `\*`, a space is a tie and a comma is a cedilla. */
const TROFF_WORD = /(?:\\\*?(?:\(..|\[[^\]]{0,200}\]|.)|[^\\ ,;])+/gu;

const plainLine = (troff: string): string =>
  plainText(troff)
    .replace(/[ \t\n]+/g, ' ')
    .trim();

function personOf(text: string): Person {
  // A name that is tied from end to end is a body's.
  const isTied = text.includes('\u00a0') && !/ |,\u00a0(?:[JS]r|I[IV])/.test(text);
  if (isTied && !isEastAsian(body(text))) return body(text);
  return surnameAndInitials(text) ?? personFromParts(commaParts(text), atLastWord);
}

/** The usual name, which needs no more than cutting at its last space. */
export function isSimpleName(troff: string): boolean {
  return SIMPLE.test(troff) && !isBodyName(troff);
}

/** The people that the troff text of one name field means; nearly always one. */
export function readNames(troff: string): Person[] {
  if (isSimpleName(troff)) {
    const space = troff.lastIndexOf(' ');
    return [bareName(troff.slice(0, space), troff.slice(space + 1))];
  }
  const text = plainLine(troff);
  const list = splitNames(text);
  return (list && list.reading !== 'unclear' ? list.names : [text])
    .map(personOf)
    .filter((name) => name.family);
}

/** A name in refer's order, as plain text. The surname's words are tied, so that refer takes them for one. */
export function tiedName(name: Person): string {
  const { family } = name;
  return fullName(
    family.includes(' ') ? withParts(name, { family: family.replaceAll(' ', '\u00a0') }) : name,
  );
}

/** The inverse of `readNames`. */
export function nameToTroff(name: Person): string {
  return toTroff(tiedName(name));
}

/** The parts of the first name in a field, in the order in which they are filed. */
export function nameFiling(troff: string): [surname: string, given: string, suffix: string] {
  const [name] = readNames(troff);
  if (!name) return ['', '', ''];
  // Untied, the particle of `de Vries, Bo` counts no more than that of `Bo de Vries`.
  const untied = troff.includes(',') ? (/^(?:\p{Ll}+ )+/u.exec(troff)?.[0] ?? '') : '';
  const particle = !name.isBody && name.family.startsWith(untied) ? untied : '';
  return [
    name.family.slice(particle.length),
    joinWords(name.given, name.particle, particle.trim()),
    name.suffix,
  ];
}

/** How refer, which takes the last word before any comma for the surname, goes wrong on a name field. */
export interface Misreading {
  /** `Fenwick, Ada`; `Fenwick AM`; `Ada Fenwick and Bo Marsh`; `Hal Dale Jr.` or `Li Wu (Ed.)`. */
  cause: 'surname-first' | 'initials-last' | 'several-names' | 'no-comma';
  /** Values that refer reads rightly, one for each person, with the field's own escapes. Absent if in doubt. */
  spellings?: string[];
  /** The spellings rest on no guess. */
  isSure: boolean;
}

/** Spells people with the words of `troff`, so that `M\(:oller` is not turned into UTF-8. */
function respelled(troff: string): string[] {
  const words = new Map(troff.match(TROFF_WORD)?.map((word) => [plainText(word), word]));
  const own = (text: string): string[] => text.split(' ').map((word) => words.get(word) ?? escapeTroff(word));
  return readNames(troff).map((name) => {
    const role = name.role ? (name.role === 'editor' ? ', ed.' : ', trans.') : '';
    const family = words.get(name.family.replaceAll(' ', '\u00a0')) ?? own(name.family).join('\\ ');
    return fullName({ ...name, given: own(name.given).join(' '), family }) + role;
  });
}

/** Undefined where refer finds the surname that `readNames` does. */
export function misreading(troff: string): Misreading | undefined {
  if (isSimpleName(troff)) return undefined;
  const text = plainLine(troff);
  const list = splitNames(text);
  const offer = (cause: Misreading['cause'], isClear: boolean, isSure: boolean): Misreading =>
    isClear && !troff.includes('\\f')
      ? { cause, spellings: respelled(troff), isSure }
      : { cause, isSure: false };
  if (list) return offer('several-names', list.reading !== 'unclear', list.reading === 'sure');
  const name = personOf(text);
  const [first = ''] = commaParts(text);
  if (name.isBody) {
    const isAfterAcronym = /^\p{Lu}+, /u.test(text) && !/, (?:Inc|Ltd|LLC)\b/.test(text);
    return isAfterAcronym ? { cause: 'surname-first', isSure: false } : undefined;
  }
  if (isInverted(text)) {
    const isClear = isNameLike(`${name.given} ${name.family}`) && !/(?:^| )\p{Lu}\./u.test(first);
    return offer('surname-first', isClear, true);
  }
  if (surnameAndInitials(text)) return offer('initials-last', true, false);
  const isFound = isOthers(name) || first.replaceAll('\u00a0', ' ').endsWith(name.family);
  return isFound || !name.given ? undefined : offer('no-comma', true, !name.remark);
}
