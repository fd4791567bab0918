import type { Files } from '../command.ts';
import type { Word } from './syntax.ts';

/** `*`, or a test of one character. */
type Part = '*' | ((char: string) => boolean);

function inSet(set: string): (char: string) => boolean {
  const isNegated = /^[!^]/.test(set);
  const ranges = [...set.slice(isNegated ? 1 : 0).matchAll(/(.)(?:-(.))?/gsu)];
  return (char) => ranges.some(([, low = '', high = low]) => char >= low && char <= high) !== isNegated;
}

function compile(text: string, quoted: readonly boolean[]): { parts: Part[]; isPattern: boolean } {
  const parts: Part[] = [];
  let isPattern = false;
  for (let at = 0; at < text.length; ) {
    const char = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const close = char === '[' ? text.indexOf(']', at + 2) : -1;
    const isSpecial = !quoted[at] && (char === '*' || char === '?' || close >= 0);
    if (!isSpecial) parts.push((other) => other === char);
    else if (close >= 0) parts.push(inSet(text.slice(at + 1, close)));
    else parts.push(char === '*' ? '*' : () => true);
    isPattern ||= isSpecial;
    at = isSpecial && close >= 0 ? close + 1 : at + char.length;
  }
  return { parts, isPattern };
}

/** Goes back only to the last `*`, so that no pattern takes more than quadratic time. */
function matches(parts: readonly Part[], name: string): boolean {
  const chars = [...name];
  let [part, char, star, afterStar] = [0, 0, -1, 0];
  while (char < chars.length) {
    const test = parts[part];
    if (test === '*') [star, afterStar] = [++part, char];
    else if (test?.(chars[char] ?? '')) [part, char] = [part + 1, char + 1];
    else if (star >= 0) [part, char] = [star, ++afterStar];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === '*');
}

/** The paths that a word's `*`, `?` and `[a-z]` match, in order; the word itself if they match none. */
export function expand(word: Word, files: Pick<Files, 'list'>): string[] {
  let paths = [''];
  let offset = 0;
  let hasPattern = false;
  for (const component of word.text.split('/')) {
    const { parts, isPattern } = compile(component, word.quoted.slice(offset));
    const isWanted = (name: string): boolean =>
      (!name.startsWith('.') || component.startsWith('.')) && matches(parts, name);
    hasPattern ||= isPattern;
    paths = paths.flatMap((path) => {
      const folder = offset === 0 ? '' : `${path}/`;
      return (hasPattern ? files.list(path || '.').filter(isWanted) : [component]).map(
        (name) => folder + name,
      );
    });
    offset += component.length + 1;
  }
  return paths.length > 0 ? paths : [word.text];
}
