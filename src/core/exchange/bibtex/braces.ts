/** The index of the brace that closes the one at `open`; the text's length if none does. */
export function groupEnd(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at;
  }
  return text.length;
}

/** An address or a key, from which only braces and needless escapes are taken. */
export function verbatim(tex: string): string {
  return tex
    .replace(/\\url\s*(?=\{)|\{\\textunderscore\s*\}|\\textunderscore\s*|\\textasciitilde\s*/g, (command) =>
      command.includes('under') ? '_' : command.includes('tilde') ? '~' : '',
    )
    .replace(/\$?\\(?:sim|backslash)\$?/g, (command) => (command.includes('sim') ? '~' : ''))
    .replace(/\\{1,4}(?=[_%&#~$])|[{}]|\\-/g, '');
}

/** Splits TeX at each match of the global `separator` that stands outside braces. */
export function splitOutsideBraces(tex: string, separator: RegExp): string[] {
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
