/**
 * A reference's values by the one-character names of their fields. A long list keeps thousands of these, and a
 * `Map` of arrays takes several times the memory of two flat lists. A change takes time in line with the number of
 * values that have later names, so very many are best added in the order of their names.
 */
export class FieldValues {
  /** For each value, the code point of its name. They ascend, and a name's values are in the order given. */
  readonly codes: number[] = [];
  readonly texts: string[] = [];
  /** A bit for each code, modulo 32, that was ever added. Most names that are asked for are not there. */
  private seen = 0;

  get isEmpty(): boolean {
    return this.codes.length === 0;
  }

  nameAt(place: number): string {
    const code = this.codes[place] as number;
    return code < 0x80 ? String.fromCharCode(code) : String.fromCodePoint(code);
  }

  has(name: string): boolean {
    const code = codeOfName(name);
    if (((this.seen >> code) & 1) === 0) return false;
    const end = this.after(code);
    return end > 0 && this.codes[end - 1] === code;
  }

  count(name: string): number {
    return this.after(codeOfName(name)) - this.after(codeOfName(name) - 1);
  }

  all(name: string): string[] {
    return this.texts.slice(this.after(codeOfName(name) - 1), this.after(codeOfName(name)));
  }

  /** Empty if there is none. */
  last(name: string): string {
    return this.has(name) ? (this.texts[this.after(codeOfName(name)) - 1] as string) : '';
  }

  /** Adds a value after those that the name has. */
  add(name: string, text: string): void {
    const { codes, texts } = this;
    const code = codeOfName(name);
    this.seen |= 1 << code;
    let at = codes.push(code) - 1;
    texts.push(text);
    for (; at > 0 && (codes[at - 1] as number) > code; at--) {
      codes[at] = codes[at - 1] as number;
      texts[at] = texts[at - 1] as string;
    }
    codes[at] = code;
    texts[at] = text;
  }

  /** Adds text to a name's last value, or as its first. */
  extend(name: string, text: string): void {
    if (this.has(name)) this.texts[this.after(codeOfName(name)) - 1] += text;
    else this.add(name, text);
  }

  delete(name: string): void {
    if (!this.has(name)) return;
    const first = this.after(codeOfName(name) - 1);
    const count = this.count(name);
    this.codes.splice(first, count);
    this.texts.splice(first, count);
  }

  /** These values, but with those of `other` for each name that it has. */
  overriddenBy(other: FieldValues): FieldValues {
    const merged = new FieldValues();
    for (const code of [...new Set(this.codes.concat(other.codes))].sort((a, b) => a - b)) {
      const name = String.fromCodePoint(code);
      for (const text of (other.has(name) ? other : this).all(name)) merged.add(name, text);
    }
    return merged;
  }

  /** The first place with a greater code. */
  private after(code: number): number {
    const { codes } = this;
    let low = 0;
    let high = codes.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((codes[middle] as number) > code) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** -1, which no field has, for the empty name. */
export function codeOfName(name: string): number {
  return name.codePointAt(0) ?? -1;
}
