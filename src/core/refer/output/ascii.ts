/** Most of groff's fonts have no glyph for these two. */
const ESCAPES: Readonly<Record<string, string>> = { '\u00a0': '\\~', '\u00ad': '\\%' };

function escapeOf(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return ESCAPES[character] ?? `\\[u${code}]`;
}

/**
 * Roff with all that is not ASCII written as `\[uXXXX]`, for a groff run without preconv. Accents are composed:
 * groff itself turns `u00E9` into its glyph `u0065_0301`, but of a name so decomposed that it does not know, it
 * prints only the first part.
 */
export function toAsciiRoff(roff: string): string {
  return roff.normalize('NFC').replace(/[^\0-\x7f]/gu, escapeOf);
}
