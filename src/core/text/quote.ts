/** A word as a POSIX shell, and the Console, must be given it. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function shellLine(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

/** A file's name as an operand, which no tool takes for a flag. */
export function fileOperand(name: string): string {
  return name.replace(/^-/, './-');
}
