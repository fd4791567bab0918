import { recentResults } from '../../once.ts';
import { singleSpaced } from '../../text/clean.ts';
import { unstyled } from '../../text/styled.ts';
import { namesIn } from '../../work/name-lists.ts';
import {
  body,
  OTHERS,
  type Person,
  person,
  personFromParts,
  surnameAndInitials,
  usualName,
  withDottedInitials,
  withParts,
} from '../../work/people.ts';
import type { Draft } from '../entries/draft.ts';
import { fromHtml } from '../entries/html.ts';
import { groupEnd, splitOutsideBraces } from './braces.ts';
import { withLetters } from './characters.ts';
import { fromTex, type TexContext } from './tex.ts';

/** What holds a suffix to its surname in `{Steele, Jr.}, Guy`. */
const BRACED_SUFFIX = /,?\u00a0(?=(?:[JS]r\.?|II|III|IV)$)/;
const AND = /\sand(?=\s|$)/gi;
/** The number by which DBLP tells namesakes apart, and the colon that arXiv lists after a team's name. */
const NO_NAME = / (?:0\d{3}|and :)(?= and |$)/g;

/** BibLaTeX's `family=Beethoven, given=Ludwig, prefix=van`. */
function labelledName(parts: readonly string[]): Person {
  const part = (label: string): string =>
    parts.find((text) => text.startsWith(`${label}=`))?.slice(label.length + 1) ?? '';
  const [given, prefix, family] = [part('given'), part('prefix'), part('family')];
  if (!given && !prefix && family.includes(' ')) return body(family);
  if (part('useprefix') === 'false')
    return withParts(person(given, family, part('suffix')), { particle: prefix });
  return person(given, `${prefix} ${family}`, part('suffix'));
}

function nameOf(tex: string, context: TexContext): Person {
  const plain = (text: string): string => unstyled(fromHtml(fromTex(text, context))).trim();
  if (/^(?:others|et\.? al\.?)$/i.test(tex)) return OTHERS;
  if (/^\{[^\\]/.test(tex) && groupEnd(tex, 0) === tex.length - 1) return body(plain(tex));
  const parts = splitOutsideBraces(tex.replace(/"(\w+ ?=)([^"]*)"/g, '$1{$2}'), /,/g);
  if (parts.some((part) => /^family ?=/.test(part)))
    return labelledName(parts.map((part) => plain(part.replace(/ ?= ?/, '='))));
  // Braces make one word of several, but a blank that only ends a command, as in `\c c`, parts nothing.
  const words = (part: string): string[] =>
    splitOutsideBraces(part, /(?<!\\(?:[a-zA-Z]{1,2}|cd?prime))[ ~]/g).map((word) =>
      word.includes('{') ? plain(word).replaceAll(' ', '\u00a0') : plain(word),
    );
  const texts = parts.map((part) => words(part).join(' ').replace(BRACED_SUFFIX, ' '));
  if (texts.length === 1 && /^\{.*\}$/.test(tex) && !texts[0]?.includes(' ') && texts[0]?.includes('\u00a0'))
    return body(texts[0]);
  return (
    (texts.length === 1 && /\p{Lu}\.$/u.test(tex) && surnameAndInitials(texts[0] ?? '')) ||
    withDottedInitials(personFromParts(texts))
  );
}

/** A bibliography has the same people again and again. */
const recentName = recentResults<Person>(2000);

export const splitNameList = (tex: string): string[] => splitOutsideBraces(tex, AND);

/** The people of an `author` or `editor` field. `draft` is told of doubts. */
export function namesOf(tex: string, context: TexContext, draft?: Draft): Person[] {
  let list = singleSpaced(tex);
  if (/, and | 0| :|al\.?$/.test(list))
    list = list
      .replaceAll(', and ', ' and ')
      .replace(NO_NAME, '')
      .replace(/,? et\.? al\.?$/, ' and others');
  const { macros, unknown, used } = context;
  const people: Person[] = [];
  for (const text of splitNameList(list)) {
    const letters = withLetters(text);
    const usual = usualName(letters);
    if (usual) people.push(usual);
    else {
      const mayBeList = letters.includes(',') && !/[={\\]/.test(letters);
      if (mayBeList) draft?.checkNames(letters.replaceAll('~', ' '));
      for (const name of mayBeList ? namesIn(letters.replaceAll('~', ' ')) : [text]) {
        const read = (): Person => nameOf(name, { macros, unknown, used, isName: true });
        // A command may be a macro, or need a warning.
        people.push(letters.includes('\\') ? read() : recentName(name, read));
      }
    }
  }
  return people;
}
