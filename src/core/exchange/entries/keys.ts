import { fold } from '../../text/fold.ts';
import { unstyled } from '../../text/styled.ts';
import type { Work } from '../../work/work.ts';
import { KeyTable } from './key-table.ts';

function madeKey({ people, title, date }: Work): string {
  const name = (people.author[0] ?? people.editor[0])?.family ?? unstyled(title).split(' ', 2).join('');
  return `${
    fold(name)
      .replace(/[^a-z\d]/g, '')
      .slice(0, 20) || 'ref'
  }${date.year ?? ''}`;
}

/** Gives each work a key that no earlier one has: its own if it can, else one like `fenwick2001-2`. */
export function uniqueKeys(): (work: Work, own?: string) => string {
  const uses = new KeyTable();
  return (work, own = work.key) => {
    const base = own || madeKey(work);
    let key = base;
    for (let count = uses.get(base); uses.get(key); key = `${base}-${count}`) uses.set(base, ++count);
    uses.set(key, 1);
    return key;
  };
}
