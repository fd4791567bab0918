/** A name as refer reads it. Every part is troff text; any but `family` may be empty. */
export interface Name {
  /** All that stands before the last word, particles included: `Ludwig van`. */
  given: string;
  /** The last word. `\0`, `\~` or `\ ` ties several into one: `Giscard\0d'Estaing`. */
  family: string;
  /** What follows the first comma: `Jr.` */
  suffix: string;
}

const TOKEN = /\\\*?(?:\(..|\[[^\]]{0,200}\]|.)|[^\\]/gsu;

export function parseName(troff: string): Name {
  const text = troff.trim();
  let familyStart = 0;
  let wordStart = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === ',') return split(text.slice(0, index), familyStart, text.slice(index + 1));
    if (token === ' ' || token === '\t' || token === '\n') wordStart = index + 1;
    else familyStart = wordStart;
  }
  return split(text, familyStart, '');
}

function split(name: string, familyStart: number, suffix: string): Name {
  const given = name.slice(0, familyStart).trim();
  const family = name.slice(familyStart).trim();
  // `Guy Steele Jr.` lacks its comma, but nobody's surname is Jr.
  if (given.includes(' ') && !suffix && /^(Jr\.?|Sr\.?|II|III|IV)$/.test(family)) {
    return { ...parseName(given), suffix: family };
  }
  return { given, family, suffix: suffix.trim() };
}

const SUFFIX =
  /^\(?(jr|sr|[ivx]{2,4}|\d+(st|nd|rd|th)|eds?|editors?|trans|comp|esq|ph\.? ?d|m\.?d|inc|ltd|llc|et\.? al)\b/i;

/** Whether a name is written `Fenwick, Ada`, so that refer takes the given name for a suffix. */
export function isSurnameFirst(troff: string): boolean {
  const { given, suffix } = parseName(troff);
  if (suffix === '' || SUFFIX.test(suffix) || / and | & /.test(troff)) return false;
  // `Ada Fenwick, Bo Marsh` is two people; `de Vries, Bo` and `García Márquez, G.` are one each.
  const endsInSurname = /\s\p{Lu}\p{Ll}+(,|$)/u.test(suffix);
  return !(endsInSurname && /^\p{Lu}/u.test(given));
}
