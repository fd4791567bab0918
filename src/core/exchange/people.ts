import { isSurnameFirst, parseName } from '../records/names.ts';
import { fromTroff, toTroff, unstyled } from '../text/styled.ts';

/** A name in plain text. A body, like a person with one name, has only `family`. */
export interface Person {
  given: string;
  /** With its particles: `van der Waals`. */
  family: string;
  suffix: string;
  isBody?: boolean;
}

/** Stands for the authors whom a list leaves out. */
export const OTHERS = 'others';

const ET_AL = /^et\.? al\.?,?$/i;
const SUFFIX = /^(?:[JS]n?r\.?|II|III|IV|2nd|3rd|[4-9]th|Ph\.?D\.?|Esq\.?)$/;
const EDITOR = /^\(?(?:eds?\.|editors?)\)?$/i;
const CAPITAL_PARTICLE = /^(?:Van|Von|De|Den|Der|Del|Della|Di|Da|Dos|Du|Le|La|El|Ten|Ter|St\.)$/;
const PARTICLE = /^(?:v[ao]n|d[aeiou]s?|de[lnr]|della|l[ae]|te[nr]|[ae]l|zur?)$/;
/** Scripts that put the surname first and never turn a name round. Not katakana, which spells foreign names. */
const EAST_ASIAN = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Hangul} ]+$/u;

// Words that are nobody's name. Press, Board, Bank and Church are.
const BODY_WORDS = new Set(
  `Academy Administration Agency Alliance Association Bureau Centers Centre Collaboration Collaborators
Commission Committee Company Consortium Corp Corporation Council Department Federation Foundation GmbH
Government Group Inc Initiative Institut Institute Institutes Institution Investigators Laboratories
Laboratory LLC Ltd Ministry Nations Network Office Organisation Organization Project Society Team Union
Universität Université University for of`.split(/\s/),
);

export function isBodyName(name: string): boolean {
  return name.split(/[ .,]/).some((word) => BODY_WORDS.has(word));
}

const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

export function body(name: string): Person {
  return { given: '', family: tidy(name), suffix: '', isBody: true };
}

export function person(given: string, family: string, suffix = ''): Person {
  const name = { given: tidy(given), family: tidy(family), suffix: tidy(suffix) };
  if (!name.family) return { ...name, given: '', family: name.given };
  if (EAST_ASIAN.test(name.given) && EAST_ASIAN.test(name.family))
    return { ...name, given: '', family: name.family + name.given };
  return areInitials(name) ? { ...name, given: dotted(name.given) } : name;
}

/** `JK` is two initials. In a name that is all capitals, `LI` and `IAN` may be names, but `JD` cannot. */
function areInitials({ given, family }: Person): boolean {
  return /^\p{Lu}{2,3}$/u.test(given) && (/\p{Ll}/u.test(family) || /^[^AEIOUY\P{ASCII}]+$/u.test(given));
}

/** `Jos W M` and `Jr` with the full stops that catalogues leave out. */
export function withStops(name: Person): Person {
  const given = name.given.replace(/(?<=^| )\p{Lu}(?= |$)/gu, '$&.');
  return { ...name, given, suffix: name.suffix.replace(/^[JS]r$/, '$&.') };
}

function dotted(initials: string): string {
  return Array.from(initials, (letter) => `${letter}.`).join(' ');
}

/** Where the surname starts among the words of a name in its natural order: at a particle, or the last word. */
function familyStart(words: readonly string[]): number {
  const start = words.findIndex((word, at) =>
    at === 0 ? PARTICLE.test(word) : /^['’]?\p{Ll}/u.test(word) || CAPITAL_PARTICLE.test(word),
  );
  return start < 0 ? words.length - 1 : start;
}

/** `Griffin DK` as MEDLINE has it, or `Hart W. E.`; undefined for any other form. */
export function surnameAndInitials(text: string): Person | undefined {
  const words = wordsOf(text);
  const suffix = words.length > 2 ? popSuffix(words) : '';
  const [, family = '', letters = ''] =
    /^([^.,]+?) (\p{Lu}{1,3}|(?:\p{Lu}\.[ -]?){1,4})$/u.exec(words.join(' ')) ?? [];
  if (!/\p{Ll}/u.test(family) || SUFFIX.test(letters) || isBodyName(family)) return undefined;
  return person(letters.includes('.') ? letters : dotted(letters), family, suffix);
}

function wordsOf(text: string): string[] {
  return text.split(/[ \t\n]+/).filter(Boolean);
}

/** Takes a suffix off the end of some words, if it is not all there is. */
function popSuffix(words: string[]): string {
  return (words.length > 1 && SUFFIX.test(words.at(-1) ?? '') && words.pop()) || '';
}

/**
 * A name from its comma-separated parts: `First von Last`, `von Last, First`, and those with a suffix before or
 * after the first name. A no-break space holds words together.
 */
export function personFromParts(parts: readonly string[]): Person {
  const whole = parts.join(', ');
  if (EAST_ASIAN.test(whole)) return person('', whole);
  if (isBodyName(whole)) {
    // Google Scholar turns bodies round like people: `Organization, World Health`.
    const [last = ''] = parts;
    const isTurned = parts.length === 2 && /^\S+$|^\p{Ll}/u.test(last) && isBodyName(last);
    return body(isTurned ? parts.toReversed().join(' ') : whole);
  }
  const suffixAt = parts.findIndex(
    (part, at) => at > 0 && (SUFFIX.test(part) || (parts.length > 2 && EDITOR.test(part))),
  );
  const [first = '', ...rest] = parts.filter((_, at) => at !== suffixAt);
  const family = wordsOf(first);
  const given = wordsOf(rest.join(' '));
  const suffix = parts[suffixAt] ?? (popSuffix(family) || popSuffix(given));
  if (given.length === 0) given.push(family.splice(0, familyStart(family)).join(' '));
  return person(given.join(' '), family.join(' '), suffix);
}

export function isSuffix(text: string): boolean {
  return SUFFIX.test(text);
}

/** A name as RIS and EndNote write it. A comma at its end marks a body, and two stand for one within it. */
export function parsePerson(styled: string): Person {
  const text = tidy(unstyled(styled));
  if (ET_AL.test(text)) return person('', OTHERS);
  if (/^[^,]*,$|,,/.test(text)) return body(text.replace(/,$/, '').replaceAll(',,', ','));
  const parts = text.split(',').map(tidy).filter(Boolean);
  return surnameAndInitials(text) ?? personFromParts(parts);
}

/** A name in refer's order. The surname's words are tied, so that refer takes them for one. */
export function nameToTroff({ given, family, suffix }: Person): string {
  const name = `${given} ${family.replaceAll(' ', '\u00a0')}`.trimStart();
  return toTroff(suffix ? `${name}, ${suffix}` : name);
}

/** The inverse of `nameToTroff`. A name that is tied from end to end, or plainly no person's, is a body. */
export function nameFromTroff(troff: string): Person {
  const plain = (text: string): string => unstyled(fromTroff(text));
  const whole = plain(troff);
  if (ET_AL.test(whole)) return person('', OTHERS);
  if ((!whole.includes(' ') && whole.includes('\u00a0')) || isBodyName(whole)) return body(whole);
  if (isSurnameFirst(troff) || EAST_ASIAN.test(whole)) return parsePerson(whole);
  const { given, family, suffix } = parseName(troff);
  return { given: tidy(plain(given)), family: tidy(plain(family)), suffix: tidy(plain(suffix)) };
}

/** The name as it is spoken. */
export function fullName({ given, family, suffix }: Person): string {
  return `${given} ${family}${suffix && `, ${suffix}`}`.trimStart();
}
