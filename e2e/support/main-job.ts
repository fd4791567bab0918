import { expect } from './app.ts';
import { button, fill } from './editing.ts';
import { searchBox, status } from './library.ts';

/** Searches the library and waits for the final count. */
export async function expectCount(page, query, hits, records) {
  await searchBox(page).fill(query);
  const count = `${hits.toLocaleString('en-US')} of ${records.toLocaleString('en-US')} reference`;
  await expect(status(page)).toHaveText(new RegExp(`^${count}s?$`));
}

/** Fills the form for a new reference, and gives its Save button. */
export async function fillReference(page, author, title, date) {
  await button(page, 'Add reference').click();
  await fill(page, { Author: author, Title: title, Date: date });
  return button(page, 'Save');
}

export async function addReference(page, author, title, date) {
  await (await fillReference(page, author, title, date)).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** A database of numbered records that all hold `word`; every seventh is about tides. */
export function manyRecords(count, word) {
  const record = (n) =>
    `%A Ada Fenwick\n%T ${n % 7 === 0 ? 'Tide' : 'Salt'} ${word} number ${n}\n%J Harbour Notes\n%D ${1900 + (n % 100)}\n`;
  return Array.from({ length: count }, (_, n) => record(n)).join('\n');
}
