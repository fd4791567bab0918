import { expect } from './app.ts';

/** Searches the library and waits for the final count. */
export async function expectCount(page, query, hits, records) {
  await page.getByRole('searchbox', { name: 'Search references' }).fill(query);
  const count = `${hits.toLocaleString('en-US')} of ${records.toLocaleString('en-US')} reference`;
  await expect(page.getByRole('status')).toHaveText(new RegExp(`^${count}s?$`));
}

/** Fills the form for a new reference, and gives its Save button. */
export async function fillReference(page, author, title, date) {
  await page.getByRole('button', { name: 'Add reference' }).click();
  await page.getByRole('textbox', { name: 'Author', exact: true }).fill(author);
  await page.getByRole('textbox', { name: 'Title', exact: true }).fill(title);
  await page.getByRole('textbox', { name: 'Date', exact: true }).fill(date);
  return page.getByRole('button', { name: 'Save', exact: true });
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
