/** Says that the text from index `at` on was written at `line` of `file`. */
export interface Origin {
  at: number;
  file: string;
  line: number;
}

/** A line feed, or any escape but those that are read as they stand in every mode. */
const ACTIVE = /\n|\\(?![-f&~:%e|^,/)[ 0csud_'`]|\([^\\\n]{2})/;

/** Whether a text stays as it is when troff reads it, so that it can be interpolated without being read. */
export function isInert(text: string): boolean {
  return text === '' || !ACTIVE.test(text);
}

/** A macro or a string: to troff they are one thing. */
export class Macro {
  readonly text: string;
  /** The text's, which is slow to ask of strings that are stored in many ways. */
  readonly length: number;
  readonly origins: readonly Origin[] | undefined;
  // What is worked out from the text is private, and so no part of the JSON by which states are compared.
  #isInert: boolean | undefined;
  #wasRun = false;
  #lines: unknown[] | undefined;

  /** `inert` saves a search, where it is known. */
  constructor(text: string, origins?: readonly Origin[], inert?: true) {
    this.text = text;
    this.length = text.length;
    this.origins = origins;
    this.#isInert = inert;
  }

  get isInert(): boolean {
    this.#isInert ??= isInert(this.text);
    return this.#isInert;
  }

  /** Notes that it is run. From the second time on, gives a place for each compiled line, by where the line starts. */
  linesToRun(): unknown[] | undefined {
    if (this.#wasRun) this.#lines ??= new Array(this.text.length);
    this.#wasRun = true;
    return this.#lines;
  }
}
