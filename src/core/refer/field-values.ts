/**
 * A reference's values by the one-character names of their fields. A long list keeps thousands of these, and a
 * `Map` of arrays takes five times the memory of two flat lists.
 */
export class FieldValues {
  /** For each value, the code point of its name. They ascend, and a name's values are in the order given. */
  readonly codes: number[] = [];
  readonly texts: string[] = [];

  get isEmpty(): boolean {
    return this.codes.length === 0;
  }

  nameAt(place: number): string {
    const code = this.codes[place] as number;
    return code < 0x80 ? String.fromCharCode(code) : String.fromCodePoint(code);
  }

  has(name: string): boolean {
    return this.lastPlace(name) >= 0;
  }

  /** Empty if there are none. */
  all(name: string): string[] {
    const last = this.lastPlace(name);
    return last < 0 ? [] : this.texts.slice(this.codes.indexOf(this.codes[last] as number), last + 1);
  }

  /** Empty if there is none. */
  last(name: string): string {
    const last = this.lastPlace(name);
    return last < 0 ? '' : (this.texts[last] as string);
  }

  /** Adds a value after those that the name has. */
  add(name: string, text: string): void {
    const { codes, texts } = this;
    const code = name.codePointAt(0) as number;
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
    const last = this.lastPlace(name);
    if (last < 0) this.add(name, text);
    else this.texts[last] += text;
  }

  delete(name: string): void {
    const last = this.lastPlace(name);
    if (last < 0) return;
    const first = this.codes.indexOf(this.codes[last] as number);
    this.codes.splice(first, last + 1 - first);
    this.texts.splice(first, last + 1 - first);
  }

  /** Takes the values of each name that `other` has in place of its own. */
  override(other: FieldValues): void {
    for (const place of other.codes.keys()) this.delete(other.nameAt(place));
    for (const [place, text] of other.texts.entries()) this.add(other.nameAt(place), text);
  }

  private lastPlace(name: string): number {
    const { codes } = this;
    const code = name.codePointAt(0) as number;
    let at = codes.length - 1;
    while (at >= 0 && codes[at] !== code) at--;
    return at;
  }
}
