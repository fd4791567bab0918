import { fromHtml } from '../html.ts';
import { body, OTHERS, type Person, person, personFromParts, surnameAndInitials } from '../people.ts';
import { unstyled } from '../styled.ts';
import { fromTex, groupEnd, type TexContext } from './tex.ts';

/** Splits TeX at each match of the global `separator` that stands outside braces. */
function splitOutsideBraces(tex: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [from, at, depth] = [0, 0, 0];
  for (const { 0: found, index } of tex.matchAll(separator)) {
    for (; at < index; at++) {
      if (tex[at] === '\\') at++;
      else if (tex[at] === '{') depth++;
      else if (tex[at] === '}') depth--;
    }
    if (depth > 0 || at > index) continue;
    parts.push(tex.slice(from, index));
    from = index + found.length;
  }
  return [...parts, tex.slice(from)].map((part) => part.trim()).filter(Boolean);
}

const AND = /(?<=\s)and(?=\s|$)/gi;

/** BibLaTeX's `family=Beethoven, given=Ludwig, prefix=van`. */
function labelledName(parts: readonly string[]): Person {
  const part = (label: string): string =>
    parts.find((text) => text.startsWith(`${label}=`))?.slice(label.length + 1) ?? '';
  return person(part('given'), `${part('prefix')} ${part('family')}`, part('suffix'));
}

function nameOf(tex: string, context: TexContext): Person {
  const plain = (text: string): string => unstyled(fromHtml(fromTex(text, context))).trim();
  if (/^(?:others|et\.? al\.?)$/i.test(tex)) return person('', OTHERS);
  if (/^\{[^\\]/.test(tex) && groupEnd(tex, 0) === tex.length - 1) return body(plain(tex));
  const parts = splitOutsideBraces(tex, /,/g);
  if (parts.some((part) => /^family ?=/.test(part)))
    return labelledName(parts.map((part) => plain(part.replace(/ ?= ?/, '='))));
  // Braces make one word of several, but a blank that only ends a command, as in `\c c`, parts nothing.
  const words = (part: string): string[] =>
    splitOutsideBraces(part, /(?<!\\[a-zA-Z]{1,2})[ ~]/g).map((word) =>
      word.includes('{') ? plain(word).replaceAll(' ', '\u00a0') : plain(word),
    );
  const texts = parts.map((part) => words(part).join(' '));
  if (texts.length === 1 && /^\{.*\}$/.test(tex) && !texts[0]?.includes(' ') && texts[0]?.includes('\u00a0'))
    return body(texts[0]);
  return (
    (texts.length === 1 && /\p{Lu}\.$/u.test(tex) && surnameAndInitials(texts[0] ?? '')) ||
    personFromParts(texts)
  );
}

/** The people of an `author` or `editor` field. */
export function namesOf(tex: string, context: TexContext): Person[] {
  const list = tex.replace(/\s+/g, ' ').replace(/,? et\.? al\.?$/, ' and others');
  return splitOutsideBraces(list, AND).map((name) => nameOf(name, { ...context, isName: true }));
}
