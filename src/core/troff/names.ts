import { accentMark } from '../text/glyphs.ts';

/** The name of a request, macro, string or register, with its place in every table. */
export interface Name {
  readonly text: string;
  readonly place: number;
  /** It has no character that could end it, in a request or in an escape. */
  readonly isPlain: boolean;
  /** As a string's name, like the `:` of `\*:`. */
  readonly mayBeAccent: boolean;
}

const NO_PLACE = 2 ** 29;

function newName(text: string, place: number): Name {
  return {
    text,
    place,
    isPlain: /^[^\s\\\]]+$/.test(text),
    mayBeAccent: text.length === 1 && Boolean(accentMark(text)),
  };
}

/** Values by name. A compiled line keeps a `Name`, and so finds its value without a search. */
export class NameTable<T> {
  private readonly known: Map<string, Name>;
  private readonly values: (T | undefined)[];

  /** Tables that share what is `known` take each other's `Name`s. */
  constructor(known: Map<string, Name> = new Map(), values: (T | undefined)[] = []) {
    this.known = known;
    this.values = values;
  }

  copy(): NameTable<T> {
    return new NameTable(this.known, this.values.slice());
  }

  /** An empty table that takes the same `Name`s. */
  beside<Other>(): NameTable<Other> {
    return new NameTable(this.known);
  }

  /** How many names this table and those that share them have been given. */
  get nameCount(): number {
    return this.known.size;
  }

  /** A name to use once. It takes no place until something is put there. */
  find(text: string): Name {
    return this.known.get(text) ?? newName(text, NO_PLACE);
  }

  /** A name to keep. */
  nameOf(text: string): Name {
    let name = this.known.get(text);
    if (!name) {
      name = newName(text, this.known.size);
      this.known.set(text, name);
    }
    return name;
  }

  at({ place }: Name): T | undefined {
    return place < this.values.length ? this.values[place] : undefined;
  }

  put(name: Name, value: T | undefined): void {
    const { place } = name.place === NO_PLACE ? this.nameOf(name.text) : name;
    while (this.values.length < place) this.values.push(undefined);
    this.values[place] = value;
  }

  get(text: string): T | undefined {
    const name = this.known.get(text);
    return name && this.at(name);
  }

  has(text: string): boolean {
    return this.get(text) !== undefined;
  }

  set(text: string, value: T): void {
    this.put(this.nameOf(text), value);
  }

  delete(text: string): void {
    const name = this.known.get(text);
    if (name) this.put(name, undefined);
  }

  /** Whether a copy has come to hold values that are written alike. */
  isLike(other: NameTable<T>): boolean {
    const longer = other.values.length > this.values.length ? other : this;
    return longer.values.every((_, place) => {
      const [a, b] = [this.values[place], other.values[place]];
      return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
    });
  }

  /** In no order that means anything. */
  *[Symbol.iterator](): Generator<[string, T]> {
    for (const name of this.known.values()) {
      const value = this.at(name);
      if (value !== undefined) yield [name.text, value];
    }
  }
}
