/** One row of a tool's option table, which feeds parsing, `--help` and the page's controls. */
export interface OptionSpec {
  /** As typed: `-p` or `--strict`. */
  flag: string;
  /** The name of its value, if it takes one. */
  value?: string;
  /** The value may be left out, so it counts only when attached: `-l3,2`, `-l`. */
  optional?: boolean;
  /** What an attached value looks like, where more flags may follow it in one cluster. */
  attached?: RegExp;
  help: string;
}

export interface Option {
  flag: string;
  /** Empty when there is none. */
  value: string;
}

export class UsageError extends Error {}

/** A parsed command line. */
export class Arguments {
  /** In the order given. */
  readonly options: readonly Option[];
  readonly operands: readonly string[];

  constructor(options: readonly Option[], operands: readonly string[]) {
    this.options = options;
    this.operands = operands;
  }

  has(flag: string): boolean {
    return this.options.some((option) => option.flag === flag);
  }

  values(flag: string): string[] {
    return this.options.filter((option) => option.flag === flag).map((option) => option.value);
  }

  /** The last value given. */
  value(flag: string): string | undefined {
    return this.values(flag).at(-1);
  }

  /** The last value given, which must be a whole number from `min` to `max`. */
  integer(flag: string, min = 0, max = 2 ** 31 - 1): number | undefined {
    const text = this.value(flag);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new UsageError(`${flag} takes a whole number from ${min} to ${max}, not '${text}'`);
  }
}

/** Parses flags, clustered or apart, before or after the operands. `--` ends them; `-` is an operand. */
export function parseArguments(table: readonly OptionSpec[], argv: readonly string[]): Arguments {
  const options: Option[] = [];
  const operands: string[] = [];
  const words = [...argv].reverse();
  const specOf = (flag: string): OptionSpec => {
    const spec = table.find((row) => row.flag === flag);
    if (!spec) throw new UsageError(`unknown option ${flag}`);
    return spec;
  };
  const nextValue = ({ flag, value, optional }: OptionSpec): string => {
    const word = value === undefined || optional ? '' : words.pop();
    if (word === undefined) throw new UsageError(`${flag} needs a value (${value})`);
    return word;
  };
  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    if (word === '--') operands.push(...words.splice(0).reverse());
    else if (word === '-' || !word.startsWith('-')) operands.push(word);
    else if (word.startsWith('--')) {
      const [flag = '', ...value] = word.split('=');
      const spec = specOf(flag);
      if (value.length > 0 && spec.value === undefined) throw new UsageError(`${flag} takes no value`);
      options.push({ flag, value: value.length > 0 ? value.join('=') : nextValue(spec) });
    } else {
      for (let rest = word.slice(1); rest !== ''; ) {
        const spec = specOf(`-${rest.charAt(0)}`);
        rest = rest.slice(1);
        const whole = spec.value === undefined ? '' : rest;
        const attached = spec.attached ? (spec.attached.exec(rest)?.[0] ?? '') : whole;
        rest = rest.slice(attached.length);
        options.push({ flag: spec.flag, value: attached || nextValue(spec) });
      }
    }
  }
  return new Arguments(options, operands);
}
