// Two people at one database and one paper. They never want the same field or line, so all their edits must last.

const RECORDS = 6;
const FIELDS = { page: 'K', disk: 'P' };

const itemsOf = (text) => text.trimEnd().split('\n\n');
const record = (name, fields = '') => `%A Ada Fenwick\n%T Tides ${name}${fields}`;

/** A seeded source of whole numbers below a limit. */
export function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % limit;
  };
}

export const START = {
  refs: `${Array.from({ length: RECORDS }, (_, n) => record(n, '\n%K none\n%P none')).join('\n\n')}\n`,
  'paper.ms': Array.from({ length: RECORDS }, (_, n) => `.PP\npage ${n}: none\ndisk ${n}: none\n`).join(''),
};

/** The order of records is not an edit that can be lost. */
export function comparable(files) {
  return { ...files, refs: itemsOf(files.refs).sort() };
}

export class Edits {
  /** The files as they would be if each edit had been made on the one copy. */
  expected = { ...START };
  private count = 0;
  private readonly added = { page: [], disk: [] };
  private readonly random;

  constructor(random) {
    this.random = random;
  }

  /** A side's next edit: the file's name, and what it does to the text. It is expected from now on. */
  next(side, kind = this.random(this.added[side].length > 3 ? 4 : 6)) {
    const [name, change] = this.pick(kind, side, `${side}${++this.count}`, this.random(RECORDS));
    this.expected[name] = change(this.expected[name]);
    return [name, change];
  }

  private pick(kind, side, word, n) {
    const items = (change) => ['refs', (text) => `${change(itemsOf(text)).join('\n\n')}\n`];
    const field = new RegExp(`^(%T Tides ${n}\n(?:.+\n)*?%${FIELDS[side]}) .*`, 'm');
    const added = this.added[side];
    switch (kind) {
      case 0:
        return ['refs', (text) => text.replace(field, `$1 ${word}`)];
      case 1:
        return ['paper.ms', (text) => text.replace(new RegExp(`^(${side} ${n}:) .*`, 'm'), `$1 ${word}`)];
      case 2:
        return items((all) => (side === 'disk' ? all.reverse() : [...all.slice(1), all[0]]));
      case 3: {
        const gone = added.shift();
        return items((all) => all.filter((item) => item !== gone));
      }
      default: {
        const item = `%A Bo ${word}\n%T Salt ${word}`;
        added.push(item);
        return items((all) => [...all, item]);
      }
    }
  }
}
