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
  if (!/[\\{}]/.test(tex)) return tex;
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
  const add = (part: string): void => {
    if (part.trim()) parts.push(part.trim());
  };
  let from = 0;
  let depth = 0;
  // Without braces or commands, every match counts.
  let at = /[\\{]/.test(tex) ? 0 : -1;
  separator.lastIndex = 0;
  for (let found = separator.exec(tex); found; found = separator.exec(tex)) {
    for (; at >= 0 && at < found.index; at++) {
      const char = tex[at];
      if (char === '\\') at++;
      else if (char === '{') depth++;
      else if (char === '}') depth--;
    }
    if (depth > 0 || at > found.index) continue;
    add(tex.slice(from, found.index));
    from = separator.lastIndex;
  }
  add(tex.slice(from));
  return parts;
}
