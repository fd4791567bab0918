// Finds the lines that were meant as text but start with `.` or `'`, which troff takes for requests and drops.
// No list could hold the macros of every package, so a line is judged by its shape and by the line before it.

const CONTROL_LINE = /^[.'][ \t]*([^\s\\]*)[ \t]*(.*)/;
const DEFINITION = /^[.'][ \t]*(?:do +)?(?:(?:de|am)1?|als|ds|rn +\S+) +([^\s\\]+)/gm;
/** The macros between which a preprocessor reads the lines. */
const BLOCK_ENDS = new Map([
  ['EQ', 'EN'],
  ['PS', 'PE'],
  ['G1', 'G2'],
  ['TS', 'TE'],
  ['cstart', 'cend'],
]);

/** `'Rock salt' is`, but not a request with delimiters such as `'tl 'a'b'c'`. */
const QUOTATION =
  /^'(?!(?:ds|as|tm|tr|if|ie) )[\p{L}\p{N}](?:[^'\\]|(?<=\p{L})'(?=\p{L}))*(?<! )'(?:[ .,;:?!)]|$)/u;
/** `'Tis the`, `'90s music`, or a quotation that ends on a later line. */
const APOSTROPHE = /^'(?:\p{Lu}\p{Ll}{2,}|\d\ds?|(?!nop|while|return)\p{Ll}{3,}),? \p{L}+[ ,.]/u;
const NEW_SENTENCE = /^\. {1,2}["“‘(]?\p{Lu}[\p{Ll}'’-]*,?(?: [^\s"]|\.$)/u;
/** Old papers write a comment as a row of dots, most often four. */
const ELLIPSIS = /^\.(?:\.\. ?| \. \. )\p{Ll}[\p{L}'’]*[ ,.?!]/u;
const DECIMAL = /^\.\d+%? \p{Ll}{2}/u;
/** `.profile is read`. */
const DOTTED_NAME = /^\.(?!nop|tm|ab)\p{L}{3,} (?:is|are|was|has|and|or|files?) [^"]+$/u;

/** Reads the lines of a run in order. */
export class ProseFinder {
  private readonly defined = new Set<string>();
  /** The name that ends the definition or the preprocessor's block being read. */
  private blockEnd: string | undefined;
  /** Conditions' braces that are open. */
  private depth = 0;
  private hasOwnControl = false;
  private hasSpacers = false;
  /** The last line, not counting citations. */
  private previous = '.';
  private followsCitation = false;

  /** Notes the macros that some roff defines. */
  learn(roff: string): void {
    for (const [, name = ''] of roff.matchAll(DEFINITION)) this.defined.add(name);
  }

  passCitation(): void {
    this.followsCitation = true;
  }

  /** The lines of `text` that troff would drop, each with its place there, from 0. */
  find(text: string): [line: string, index: number][] {
    const found: [string, number][] = [];
    for (let start = 0, index = 0; start <= text.length; index++) {
      const end = text.indexOf('\n', start);
      const line = text.slice(start, end < 0 ? text.length : end);
      if ((line[0] === '.' || line[0] === "'") && this.read(line)) found.push([line, index]);
      if (line.includes('\\')) this.countBraces(line);
      this.previous = line;
      this.followsCitation = false;
      start += line.length + 1;
    }
    return found;
  }

  private countBraces(line: string): void {
    for (const [brace] of line.matchAll(/\\./g)) {
      this.depth = Math.max(this.depth + Number(brace === '\\{') - Number(brace === '\\}'), 0);
    }
  }

  /** Follows a control line, and says whether it is prose. */
  private read(line: string): boolean {
    const [, name = '', rest = ''] = CONTROL_LINE.exec(line) ?? [];
    this.learn(line);
    if (this.blockEnd !== undefined) {
      if (name === this.blockEnd || (name === 'PF' && this.blockEnd === 'PE')) this.blockEnd = undefined;
      return false;
    }
    const args = rest.replace(/\\["#].*/, '').split(/[ \t]+/);
    if (/^(?:de|am)i?1?$/.test(name)) this.blockEnd = args[1] || '.';
    else if (name === 'ig') this.blockEnd = args[0] || '.';
    else if (!rest.startsWith('<')) this.blockEnd = BLOCK_ENDS.get(name);
    if (name === 'cc' || name === 'c2') this.hasOwnControl = args[0] !== '';
    const isProse = !this.hasOwnControl && !this.defined.has(name) && this.readsAsProse(line, name);
    this.hasSpacers ||= line === '.' && !isProse;
    return isProse;
  }

  private readsAsProse(line: string, name: string): boolean {
    const { previous, followsCitation } = this;
    if (previous.endsWith('\\') || this.depth > 0) return false;
    if (line[0] === "'") return QUOTATION.test(line) || APOSTROPHE.test(line);
    const followsText = followsCitation || /^[^.']/.test(previous);
    const isMidSentence = followsText && /[\p{L}\p{N},]$/u.test(previous);
    if (line.trimEnd() === '.') return followsCitation && isMidSentence && !this.hasSpacers;
    // A name of one or two letters may be an indented macro: `.  It`, `. B`.
    if (NEW_SENTENCE.test(line)) return name.length > 2 ? followsText || /[.,]$/.test(line) : followsCitation;
    if (ELLIPSIS.test(line)) return followsText || line[3] !== ' ';
    return DECIMAL.test(line) || (followsText && DOTTED_NAME.test(line));
  }
}
