/** A word of a command. Offsets are into the text of the commands, in UTF-16 units. */
export interface Word {
  text: string;
  from: number;
  to: number;
  /** Where each character of `text` stands; quotes and continued lines set them apart. */
  offsets: number[];
}

/** Reads text with its continued lines joined. */
class Reader {
  at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** The next character; empty at the end. */
  peek(): string {
    while (this.text.startsWith('\\\n', this.at)) this.at += 2;
    return this.text.charAt(this.at);
  }

  /** A comment ends with its line, even after a backslash. */
  skipComment(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  word(): Word {
    const word: Word = { text: '', from: this.at, to: this.at, offsets: [] };
    const quoted = this.peek() === '"';
    if (quoted) word.to = ++this.at;
    const enders = quoted ? '\n' : '\n \t#;';
    for (let char = this.peek(); char !== '' && !enders.includes(char); char = this.peek()) {
      word.to = ++this.at;
      if (quoted && char === '"') {
        if (this.text[this.at] !== '"') break;
        word.to = ++this.at;
      } else {
        word.text += char;
        word.offsets.push(this.at - 1);
      }
    }
    return word;
  }
}

/** The commands of an `.R1` block or an included file, each as its words. */
export function* splitCommands(text: string): Generator<[Word, ...Word[]]> {
  const reader = new Reader(text);
  let words: Word[] = [];
  for (let char = reader.peek(); char !== '' || words.length > 0; char = reader.peek()) {
    if (char === '#') reader.skipComment();
    else if (char === ' ' || char === '\t') reader.at++;
    else if (char !== '' && char !== '\n' && char !== ';') words.push(reader.word());
    else {
      reader.at++;
      if (words.length > 0) yield words as [Word, ...Word[]];
      words = [];
    }
  }
}
