const NON_ASCII = /[^\0-\x7f]\p{M}*|[A-Za-z]\p{M}+/gu;

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

/** Roff with all that is not ASCII written as `\[uXXXX]`, for a groff run without preconv. */
export function toAsciiRoff(roff: string): string {
  return roff.replace(NON_ASCII, (letter) => `\\[u${Array.from(letter.normalize('NFD'), hex).join('_')}]`);
}
