import { InputError } from '../../diagnostic.ts';
import { numberText } from '../../text/plural.ts';

/** So much may be spent at a stretch, and each character of real input gives some back. */
class Allowance {
  private spent = 0;
  private readonly what: string;
  private readonly most: number;
  private readonly perCharacter: number;

  constructor(what: string, { most, perCharacter }: { most: number; perCharacter: number }) {
    this.what = what;
    this.most = most;
    this.perCharacter = perCharacter;
  }

  earn(characters: number): void {
    this.spent = Math.max(0, this.spent - characters * this.perCharacter);
  }

  spend(amount: number): void {
    this.spent += amount;
    if (this.spent <= this.most) return;
    const budget = `${numberText(this.most)} ${this.what}`;
    throw new InputError(
      'macro-budget',
      `the macros ran past their budget of ${budget}; is there an endless loop?`,
    );
  }
}

/** Stops a runaway macro within a moment, however long the input, and keeps all work in line with that input. */
export class Budget {
  /** A step is a line read, or a string or macro interpolated. */
  readonly steps = new Allowance('steps', { most: 500_000, perCharacter: 100 });
  readonly text = new Allowance('characters of expanded text', { most: 30_000_000, perCharacter: 5000 });
  readonly output = new Allowance('characters of output', { most: 5_000_000, perCharacter: 20 });

  earn(characters: number): void {
    this.steps.earn(characters);
    this.text.earn(characters);
    this.output.earn(characters);
  }
}
