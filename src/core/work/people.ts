/** One person or body: the parts of a name, and how they are found in the ways that people write it. */

import { singleSpaced } from '../text/clean.ts';
import { joinList, splitList } from './details.ts';

/** A name in plain text. A body, like a person with one name, has only `family`. */
export interface Person {
  given: string;
  /** What is filed with the given names: the `van` of `Ludwig van Beethoven`. */
  particle: string;
  /** The surname, with the particles that it is filed under: `Beethoven`, `van der Waals`. */
  family: string;
  /** `Jr.`, `III`. */
  suffix: string;
  /** `MPH`, `M.D., Ph.D.` */
  degrees?: string;
  /** What stood in brackets after the name, unless it was a role. */
  remark?: string;
  /** The role that the name itself gives: `Li Wu (Ed.)`. */
  role?: 'editor' | 'translator';
  isBody?: boolean;
}

const ET_AL = /^(?:others|et\.? al\.?,?)$/i;
const SUFFIX = /^(?:[JSjs]n?r\.?|II|III|IV|2nd|3rd|[4-9]th)$/;
/** Those that cannot be initials. */
const SURE_DEGREE = /^(?:Ph\.? ?D|D\.?Phil|M\.?Phil|[BMD]\.?Sc|Pharm\.?D|Psy\.?D|Ed\.?D|DrPH|Esq)\.?$/;
const DEGREE = /^(?:MD|MPH|MBA|MS|MSN|MSW|MA|MB|RN|BSN|DDS|DMD|DVM|DNP|JD|LLM|MBBS|CBE|OBE|F[A-Z]{2,5})$/;
const ROLE = /^\(?(?:(eds?\.|editors?|Hrsg\.)|trans(?:l?\.|lator))\)?$|^\((eds?)\)$/i;
const CAPITAL_PARTICLE = /^(?:Van|Von|De|Den|Der|Del|Della|Di|Da|Dos|Du|Le|La|El|Ten|Ter|St\.)$/;
const PARTICLE = /^(?:v[ao]n|de[nrl]?|della|d[aiou]s?|l[ae]|te[nr]|zu[mr]?|a[fvl]|el|bin|ibn|y|e|v\.)$/;
/** Scripts that put the surname first and never turn a name round. Not katakana, which spells foreign names. */
const EAST_ASIAN = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Hangul}\s]+$/u;
/** Words that are nobody's name. Press, Board, Bank and Church are. */
const BODY =
  /(?:^|[\s.,])(?:of|for|the|Inc|Ltd|LLC|GmbH|Corp|Co(?=\.)|(?:&|and)\sSons|(?:Administrat|Associat|Collaborat|Commiss|Corporat|Divis|Federat|Foundat|Institut|Organi[sz]at|Un)ion|Academy|Agency|Alliance|Bureau|Cent(?:ers?|re)|Collaborators|Committee|Company|Consortium|Council|Department|Government|Group|Initiative|Institut(?:es?)?|Investigators|Laborator(?:y|ies)|Labs|Ministry|Nations|Network|Office|Project|Research|Services|Society|Systems|Team|Universit(?:y|é|ät))(?![^\s.,])/;
/** As medical journals write a name: `Fenwick AM`, `Hart W. E.` */
const INITIALS_LAST = /^([^.,]+?) (\p{Lu}{1,3}|(?:\p{Lu}\.[ -]?){1,4})$/u;

export const isBodyName = (name: string): boolean => BODY.test(name);
export const isSuffix = (word: string): boolean => SUFFIX.test(word);
export const isParticle = (word: string): boolean => PARTICLE.test(word);
export const isEtAl = (name: string): boolean => ET_AL.test(name);
const isDegree = (word: string): boolean => SURE_DEGREE.test(word) || DEGREE.test(word.replaceAll('.', ''));

/** Whether text after a comma can belong to the name before it without being its given name. */
export function isAfterthought(text: string, name: string): boolean {
  const hasGivenName = name.includes(' ') && !isParticle(name.slice(0, name.indexOf(' ')));
  return isSuffix(text) || ROLE.test(text) || SURE_DEGREE.test(text) || (hasGivenName && isDegree(text));
}

/** Every person is made here with all the same properties, since code that meets objects of one form runs faster. */
export function bareName(given: string, family: string): Person {
  return {
    given,
    particle: '',
    family,
    suffix: '',
    degrees: undefined,
    remark: undefined,
    role: undefined,
    isBody: undefined,
  };
}

/** A copy of a name with other parts. */
export function withParts(name: Person, parts: Partial<Person>): Person {
  return Object.assign(bareName('', ''), name, parts);
}

/** Stands for the people whom a list leaves out. */
export const OTHERS: Readonly<Person> = bareName('', 'others');

export const isOthers = ({ given, family }: Person): boolean => family === OTHERS.family && !given;

export function body(name: string): Person {
  return Object.assign(bareName('', singleSpaced(name)), { isBody: true });
}

/** Lower-case words that end the given names are a particle. */
export function person(given: string, family: string, suffix = ''): Person {
  const name = bareName(singleSpaced(given), singleSpaced(family));
  name.suffix = singleSpaced(suffix);
  if (!name.family) return withParts(name, { given: '', family: name.given });
  const particle = /(?<=\p{Lu}\S{0,40})(?: ['’]?\p{Ll}+['’]?){1,3}$/u.exec(name.given);
  return particle
    ? withParts(name, { given: name.given.slice(0, particle.index), particle: particle[0].trim() })
    : name;
}

export function isEastAsian({ given, family }: Person): boolean {
  return family.charCodeAt(0) > 0xff && EAST_ASIAN.test(family + given);
}

const dotted = (initials: string): string => Array.from(initials, (letter) => `${letter}.`).join(' ');

/** `JK` as `J. K.` In a name that is all capitals, `LI` and `IAN` may be names, but `JD` cannot. */
export function withDottedInitials(name: Person): Person {
  const { given, family } = name;
  const areInitials =
    /^\p{Lu}{2,3}$/u.test(given) && (/\p{Ll}/u.test(family) || /^[^AEIOUY\P{ASCII}]+$/u.test(given));
  return areInitials ? withParts(name, { given: dotted(given) }) : name;
}

/** `Jos W M` and `Jr` with the full stops that catalogues leave out. */
export function withStops(name: Person): Person {
  const given = name.given.replace(/(?<=^| )\p{Lu}(?= |$)/gu, '$&.');
  return withParts(name, { given, suffix: name.suffix.replace(/^[JS]r$/, '$&.') });
}

/** A no-break space holds words together. */
export const wordsOf = (text: string): string[] => text.split(/[ \t\n]+/).filter(Boolean);

/** Takes a suffix off the end of some words, if it is not all there is. */
function popSuffix(words: string[]): string {
  return (words.length > 1 && isSuffix(words.at(-1) ?? '') && words.pop()) || '';
}

/** `Griffin DK` as MEDLINE has it, or `Hart W. E.`; undefined for any other form. `Siemens AG` looks the same. */
export function surnameAndInitials(text: string): Person | undefined {
  if (!/[\p{Lu}.rdh]$/u.test(text)) return undefined;
  const words = wordsOf(text);
  const suffix = words.length > 2 ? popSuffix(words) : '';
  const [, family = '', letters = ''] = INITIALS_LAST.exec(words.join(' ')) ?? [];
  if (!/\p{Ll}/u.test(family) || isSuffix(letters) || isBodyName(family)) return undefined;
  if (family.includes(' ') && letters.length > 2 && isDegree(letters)) return undefined;
  return person(letters.includes('.') ? letters : dotted(letters), family, suffix);
}

/** Where a surname starts among the words of a name in its natural order. */
export type SurnameRule = (words: readonly string[]) => number;

/** refer's rule. */
export const atLastWord: SurnameRule = (words) => words.length - 1;

/** BibTeX's rule, which also knows the particles that have a capital. */
const atParticle: SurnameRule = (words) => {
  const start = words.findIndex((word, at) =>
    at === 0 ? isParticle(word) : /^['’]?\p{Ll}/u.test(word) || CAPITAL_PARTICLE.test(word),
  );
  return start < 0 ? words.length - 1 : start;
};

/** Takes what is no part of the name proper out of its comma-separated parts. */
function takeAfterthoughts(parts: string[]): Partial<Person> {
  const found: Partial<Person> = {};
  const take = (text: string): void => {
    const role = ROLE.exec(text);
    if (role) found.role = (role[1] ?? role[2]) ? 'editor' : 'translator';
    else if (text.startsWith('(')) found.remark = text.slice(1, -1);
    else if (isSuffix(text)) found.suffix = text;
    else found.degrees = found.degrees ? `${text}, ${found.degrees}` : text;
  };
  for (let at = parts.length - 1; at >= 0; at--) {
    const part = parts[at] ?? '';
    const [bracketed] = /(?<=\S\s)\([^()]{1,60}\)$/.exec(part) ?? [];
    // After a comma, brackets hold a given name as often as a remark: `Hall, A. (Ann)`.
    if (bracketed && (at === 0 || ROLE.test(bracketed))) {
      take(bracketed);
      parts[at] = part.slice(0, -bracketed.length).trimEnd();
    }
    const isBetween = at === 1 && parts.length > 2 && !isSuffix(part);
    const name = at > 1 ? 'a whole name' : (parts[0] ?? '');
    if (at > 0 && !isBetween && isAfterthought(parts[at] ?? '', name)) take(parts.splice(at, 1).join());
  }
  const [, name, degree = ''] =
    (parts.length === 1 && /^([^ ]* .*) (\S{3,8}|(?<= [JS]r\.? )\S\S)$/.exec(parts[0] ?? '')) || [];
  if (name && isDegree(degree)) {
    take(degree);
    parts[0] = name;
  }
  return found;
}

/** A name from its comma-separated parts: `First von Last` or `von Last, First`, with what may follow either. */
export function personFromParts(written: readonly string[], surnameStart = atParticle): Person {
  const whole = written.join(', ');
  if (isEtAl(whole)) return OTHERS;
  if (EAST_ASIAN.test(whole)) return person('', whole);
  if (isBodyName(whole)) {
    // Google Scholar turns bodies round like people: `Organization, World Health`.
    const [last = ''] = written;
    const isTurned = written.length === 2 && /^\S+$|^\p{Ll}/u.test(last) && isBodyName(last);
    return body(isTurned ? written.toReversed().join(' ') : whole);
  }
  const parts = [...written];
  const afterthoughts = takeAfterthoughts(parts);
  if (parts.length === 1 && EAST_ASIAN.test(parts.join()))
    return withParts(person('', parts.join()), afterthoughts);
  const family = wordsOf(parts[0] ?? '');
  const given = wordsOf(parts.slice(1).join(' '));
  const suffix = afterthoughts.suffix ?? (popSuffix(family) || popSuffix(given));
  if (given.length === 0) given.push(...family.splice(0, surnameStart(family)));
  return Object.assign(person(given.join(' '), family.join(' '), suffix), afterthoughts);
}

/** The parts of a name between its commas. */
export function commaParts(text: string): string[] {
  return text
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean);
}

const WORD = String.raw`(?!(?:[JS]n?r|Esq|[Ee]d(?:s|itors?)?|Hrsg|Trans\w*|St|V[ao]n|D[aeiu][lnrs]?|Della|Dos|L[ae]|El|Te[nr])\b)\p{Lu}`;
const GIVEN = String.raw`${WORD}(?:\p{Ll}+|\.)(?:[ -]${WORD}(?:\p{Ll}+|\.)?)*`;
const FAMILY = String.raw`(?:Ma?c|O')?${WORD}\p{Ll}+(?:-\p{Lu}\p{Ll}+)?`;
const USUAL = new RegExp(`^(?:(${FAMILY}), (${GIVEN})|(${GIVEN}) (${FAMILY}))$`, 'u');

/** Nine names in ten are `Fenwick, Ada M.` or `Ada M. Fenwick`, which every format reads alike and at little cost. */
export function usualName(text: string): Person | undefined {
  const found = USUAL.exec(text);
  if (!found || isBodyName(text)) return undefined;
  return bareName(found[2] ?? found[3] ?? '', found[1] ?? found[4] ?? '');
}

/** A name as RIS and EndNote write it. A comma at its end marks a body, and two stand for one within it. */
export function parsePerson(written: string): Person {
  const text = singleSpaced(written);
  if (isEtAl(text)) return OTHERS;
  if (/^[^,]*,$|,,/.test(text)) return body(text.replace(/,$/, '').replaceAll(',,', ','));
  return usualName(text) ?? surnameAndInitials(text) ?? withDottedInitials(personFromParts(commaParts(text)));
}

export const joinWords = (first: string, second: string, third = ''): string => {
  const two = first && second ? `${first} ${second}` : first || second;
  return two && third ? `${two} ${third}` : two || third;
};

/** All that follows the name proper, for formats that have only a suffix: `Jr., MPH`. */
export function suffixesOf({ suffix, degrees, remark }: Person): string {
  if (!degrees && !remark) return suffix;
  return [suffix, degrees, remark && `(${remark})`].filter(Boolean).join(', ');
}

/** The inverse of `parsePerson`: `van der Waals, J. D., Jr.` */
export function invertedName(name: Person): string {
  const { given, particle, family, isBody } = name;
  if (isBody) return family.includes(',') ? family.replaceAll(',', ',,') : `${family},`;
  return [family, joinWords(given, particle), suffixesOf(name)].filter(Boolean).join(', ');
}

/** The name as it is spoken. */
export function fullName(name: Person): string {
  const { given, particle, family } = name;
  const proper = isEastAsian(name) ? family + given : joinWords(given, particle, family);
  const suffixes = suffixesOf(name);
  return suffixes ? `${proper}, ${suffixes}` : proper;
}

/** A name whose parts are certain, as a `Name:` line has it: `Family, Given, Suffix`, or a body and a comma. */
export function parseDetailName(text: string): Person {
  const [family = '', given = '', ...suffixes] = splitList(text);
  return !given && text.endsWith(',') ? body(family) : person(given, family, suffixes.join(', '));
}

export function detailName(name: Person): string {
  const parts = [name.family, joinWords(name.given, name.particle), suffixesOf(name)];
  return joinList(parts.filter(Boolean)) + (name.isBody ? ',' : '');
}
