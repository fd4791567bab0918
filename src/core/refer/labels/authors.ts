import { jointBefore, nameParts } from '../references/names.ts';
import type { Reference } from '../references/reference.ts';
import { sortable } from '../references/tokens.ts';
import type { Settings } from '../settings.ts';
import { lastNameKey, nameKey } from './sort-key.ts';

/** The lists of authors that begin with the same names. */
interface Branch {
  /** By the next author's sort key. */
  next: Map<string, Branch>;
  /** How many of those next authors have each last name. */
  lastNames: Map<string, number>;
  /** How many different lists go on past this point. */
  longer: number;
  ends: boolean;
}

const newBranch = (): Branch => ({ next: new Map(), lastNames: new Map(), longer: 0, ends: false });
const surnameKey = (name: string): string => lastNameKey(nameParts(name).last);

/** Knows the authors of a list of references, and so how little of each is enough to tell them apart. */
export class AuthorTree {
  private readonly root = newBranch();

  constructor(references: readonly Reference[]) {
    for (const reference of references) {
      const path = this.pathOf(reference);
      const end = path.pop() as Branch;
      if (!end.ends) for (const branch of path) branch.longer++;
      end.ends = true;
    }
  }

  /** The branch before each author, then the one after the last. */
  private pathOf(reference: Reference): Branch[] {
    const path = [this.root];
    let branch = this.root;
    const isCorporate = !reference.values.has('A');
    for (const author of reference.authors) {
      const key = isCorporate ? sortable(author) : nameKey(author);
      let next = branch.next.get(key);
      if (!next) {
        next = newBranch();
        branch.next.set(key, next);
        const lastName = isCorporate ? key : surnameKey(author);
        branch.lastNames.set(lastName, (branch.lastNames.get(lastName) ?? 0) + 1);
      }
      branch = next;
      path.push(branch);
    }
    return path;
  }

  /** The value of `@`: last names and "et al" wherever they are not ambiguous. */
  shortest(reference: Reference, { etAl, joints }: Settings): string {
    const authors = reference.values.all('A');
    if (authors.length === 0) return reference.values.last('Q');
    const path = this.pathOf(reference);
    // With no other authors in the list, this is 0, and GNU refer then names them all.
    const needed = path.findIndex((branch) => branch.longer === 1);
    const total = authors.length;
    const cuts =
      etAl?.text && needed > 0 && total - needed >= Math.max(etAl.minOmitted, 1) && total >= etAl.minTotal;
    const names = authors.slice(0, cuts ? needed : total).map((author, index) => {
      const isClear = path[index]?.lastNames.get(surnameKey(author)) === 1;
      return jointBefore(index, total, joints) + (isClear ? nameParts(author).last : author);
    });
    return names.join('') + (cuts ? etAl.text : '');
  }
}
