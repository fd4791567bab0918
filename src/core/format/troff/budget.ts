import { InputError } from '../../diagnostic.ts';

/** What macros may spend at a stretch, and how much of it each character of real input gives back. */
const ALLOWANCES = {
  steps: { most: 500_000, perCharacter: 50, what: 'steps' },
  text: { most: 50_000_000, perCharacter: 2000, what: 'characters of expanded text' },
  output: { most: 5_000_000, perCharacter: 20, what: 'characters of output' },
} as const;

type Resource = keyof typeof ALLOWANCES;

/** Stops a runaway macro within a moment, however long the input, and keeps all work in line with that input. */
export class Budget {
  private readonly spent: Record<Resource, number> = { steps: 0, text: 0, output: 0 };

  earn(characters: number): void {
    const { spent } = this;
    spent.steps = Math.max(0, spent.steps - characters * ALLOWANCES.steps.perCharacter);
    spent.text = Math.max(0, spent.text - characters * ALLOWANCES.text.perCharacter);
    spent.output = Math.max(0, spent.output - characters * ALLOWANCES.output.perCharacter);
  }

  spend(resource: Resource, amount: number): void {
    const { most, what } = ALLOWANCES[resource];
    this.spent[resource] += amount;
    if (this.spent[resource] <= most) return;
    const budget = `${most.toLocaleString('en-US')} ${what}`;
    throw new InputError(
      'macro-budget',
      `the macros ran past their budget of ${budget}; is there an endless loop?`,
    );
  }
}
